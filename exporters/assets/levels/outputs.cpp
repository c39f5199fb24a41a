#include "exporters/assets/levels/level_json.hpp"
#include "exporters/assets/levels/level_scene.hpp"
#include "exporters/assets/levels/levels.hpp"
#include "exporters/files/png_writer.hpp"
#include "lib/game/level_files.hpp"
#include "lib/game/texts_and_sounds.hpp"
#include "lib/render/frame.hpp"
#include "lib/render/maps.hpp"
#include "lib/sky/game_skies.hpp"

namespace popt {
namespace {

/// What the outputs of one level share.
class LevelWork {
 public:
  LevelWork(const GameFile& file, const ExtractOptions& options) : file_(file), options_(options) {}

  Product json(Game& game) {
    LevelExtras extras{.roll = roll(game)};
    const Level& stored = level(game);
    game.attempt([&] {
      if (const GameFile* file = beside(game, ".ver")) extras.stamp = game.parse(*file, read_stamp);
    });
    game.attempt([&] {
      if (const GameFile* file = beside(game, ".inf")) extras.note = game.parse(*file, read_note);
    });
    extras.title = level_title(game, file_);
    const Json json = level_json(stored, extras);
    Product product = json_product(json);
    if (json["name"].is_string()) product.title = json["name"];
    product.facts = fmt::format("{} things", json["things"].size());
    if (stored.header)
      product.facts += fmt::format(", {} tribes, theme {}, bank {}", stored.header->tribes,
                                   plain_value(json["theme"]), stored.header->loaded_bank());
    return product;
  }

  Picture heights(Game& game) { return height_picture(level(game).heights, roll(game)); }

  Product land(Game& game) {
    const Theme files = theme(game);
    game.attempt([&] { files.palette(); });
    const LandPicture picture(stage(game).terrain, files.land(), full_tile, 0, roll(game));
    return encode_png(
        indexed_layout(picture.size(), files.palette()),
        [&](int first, int count, u8* out) { picture.fill_rows(first, count, out); }, options_.compression);
  }

  Picture map(Game& game) {
    const Theme files = theme(game);
    return to_picture(marked_minimap(stage(game), files.land(), files.palette(), roll(game)),
                      files.palette());
  }

  Picture view(Game& game) {
    const Theme files = theme(game);
    const World world = load_world(game, stage(game), files);
    return ViewShot{world.stage.start}.render(world, software_sky(files, SkyMode::clouds).get()).picture;
  }

  Picture planet(Game& game) {
    const World world = load_world(game, stage(game), theme(game), false);
    return to_picture(planet_view(world, world.stage.start.at, {720, 720}), world.palette);
  }

  gltf::Document scene(Game& game) {
    return gltf::level_scene(game, theme(game), level(game), stage(game),
                             {file_.stem(), options_.scale, roll(game), !options_.bare});
  }

 private:
  const Level& level(Game& game) {
    return level_.get(game, [&](Game& own) { return load_level(own, file_); });
  }
  const Stage& stage(Game& game) {
    return stage_.get(game,
                      [&](Game& own) { return load_stage(own, file_, level(own), staging_of(options_)); });
  }
  Cell roll(Game& game) { return options_.roll(level(game).heights); }
  Theme theme(Game& game) { return {game, level_theme(game, file_, level(game), options_.theme), &file_}; }

  /// A stamp or a note in another folder belongs to another level of the same number.
  const GameFile* beside(Game& game, const char* extension) const {
    const GameFile* file = game.install().find(file_.stem() + extension, &file_);
    if (file != nullptr && file->folder == file_.folder) return file;
    game.trace().absent.insert(file_.stem() + extension);
    return nullptr;
  }

  const GameFile& file_;
  const ExtractOptions& options_;
  Memo<Level> level_;
  Memo<Stage> stage_;
};

}  // namespace

Picture height_picture(const Grid<i16>& heights, Cell roll) {
  Image<u16> image(map_side, map_side);
  for_each_cell([&](Cell cell) { image.at(cell.x, map_side - 1 - cell.z) = heights[cell + -roll]; });
  return to_picture(image);
}

void plan_levels(Plan& plan) {
  const ExtractOptions& options = plan.options;
  for (const GameFile* file : plan.inputs(Format::level)) {
    const std::string folder = plan.claim("levels", *file);
    if (!options.may_select(folder)) continue;
    const auto work = std::make_shared<LevelWork>(*file, options);
    const Shared<Product> land(std::bind_front(&LevelWork::land, work));
    const Settings rolled = options.settings({"center"}),
                   drawn = options.settings({"theme", "bare", "in_play"});
    const Settings mapped = options.settings({"theme", "bare", "in_play", "center"});
    Job job{{folder + "/level.json", "level", std::bind_front(&LevelWork::json, work), rolled},
            plan.png(folder + "/height.png", "height", std::bind_front(&LevelWork::heights, work), rolled),
            {folder + "/terrain.png", "terrain", std::bind_front(&Shared<Product>::own, land), mapped},
            plan.png(folder + "/minimap.png", "minimap", std::bind_front(&LevelWork::map, work), mapped)};
    append_outputs(job, plan.png_and_thumbnail(folder + "/planet.png", "planet",
                                               std::bind_front(&LevelWork::planet, work), drawn));
    append_outputs(job, plan.png_and_thumbnail(folder + "/view.png", "view",
                                               std::bind_front(&LevelWork::view, work), drawn));
    plan.add_gltf(job, folder + "/level", "scene", std::bind_front(&LevelWork::scene, work),
                  options.settings({"theme", "bare", "in_play", "center", "scale"}), land);
    plan.add(std::move(job));
  }
}

}  // namespace popt
