#include "exporters/assets/kinds.hpp"

#include "exporters/assets/levels/level_json.hpp"
#include "exporters/assets/skies/sky_json.hpp"
#include "formats/bitmap_font.hpp"
#include "formats/morphs.hpp"
#include "formats/object_bank.hpp"
#include "formats/planet.hpp"
#include "formats/png.hpp"
#include "formats/shapes.hpp"
#include "formats/sky_lens.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"
#include "formats/tile_animations.hpp"
#include "lib/game/level_files.hpp"
#include "lib/game/texts_and_sounds.hpp"
#include "lib/game/theme.hpp"
#include "lib/scene/people.hpp"
#include "lib/sky/day_cycle_source.hpp"

namespace popt {
namespace {

Json size_json(Size size) { return {{"width", size.width}, {"height", size.height}}; }

Json describe_header(const LevelHeader& header) {
  return {{"name", field_text(header.name)},
          {"theme", header.theme < theme_letters.size() ? Json(theme_letters.substr(header.theme, 1))
                                                        : Json(header.theme)},
          {"object_bank", header.object_bank},
          {"tribes", header.tribes}};
}

Json describe_level(Game& game, const GameFile& file) {
  const Level level = load_level(game, file);
  Json json = level.header ? describe_header(*level.header) : Json::object();
  json["title"] = name_or_null(level_title(game, file));
  json["layout"] = level.layout == LevelLayout::levl3 ? "levl3" : "classic";
  json["things"] = level.things().size();
  json["highest"] = *std::max_element(level.heights.values.begin(), level.heights.values.end());
  return json;
}

Json describe_sprites(Game& game, const GameFile& file) {
  const SpriteBank bank = read_sprite_bank(game, file);
  Size largest;
  for (const Sprite& sprite : bank)
    largest = {std::max(largest.width, sprite.width), std::max(largest.height, sprite.height)};
  return {{"sprites", bank.size()},
          {"widest", largest.width},
          {"tallest", largest.height},
          {"palette", name_or_null(sprite_palette_name(file.name))}};
}

/// For the formats that need no other file.
Json describe_bytes(const GameFile& file, ByteView bytes) {
  switch (file.format()) {
    case Format::palette: return {{"colours", parse_palette(bytes).colours.size()}};
    case Format::sky_texture: return size_json(parse_sky_texture(bytes).indices.size());
    case Format::sky_lens:
      return {{"rows", parse_sky_lens(bytes).offsets.size()}, {"columns", SkyLens::columns}};
    case Format::table:
    case Format::picture: return size_json(parse_table(bytes, file.type->size).size());
    case Format::png: return size_json(parse_png(bytes).size);
    case Format::view_config: return {{"resolutions", parse_view_config(bytes).rows.size()}};
    case Format::level_header: return describe_header(parse_level_header(bytes));
    case Format::level_note: return {{"note", parse_level_note(bytes)}};
    case Format::version_stamp: return stamp_json(parse_version_stamp(bytes));
    case Format::objects: return {{"slots", parse_objects(bytes).size()}};
    case Format::faces: return {{"faces", parse_faces(bytes).size()}};
    case Format::points: return {{"points", parse_points(bytes).size()}};
    case Format::morphs: return {{"morphs", parse_morphs(bytes).size()}};
    case Format::shapes: return {{"shapes", parse_shapes(bytes).size()}};
    case Format::tile_animations: return {{"animations", parse_tile_animations(bytes).size()}};
    case Format::animation_starts: return {{"animations", parse_animation_starts(bytes).size() / directions}};
    case Format::animation_frames: return {{"frames", parse_animation_frames(bytes).size()}};
    case Format::animation_elements: return {{"elements", parse_animation_elements(bytes).size()}};
    case Format::bitmap_font: return {{"glyphs", parse_bitmap_font(bytes, file.number()).glyphs.size()}};
    case Format::planet_map: return size_json(parse_planet_map(bytes).size());
    case Format::planet_system: return {{"bodies", parse_planet_system(bytes).size()}};
    case Format::planet_sphere: return {{"faces", parse_planet_sphere(bytes).faces.size()}};
    case Format::saved_game: {
      const SavedGame save = parse_saved_game(bytes);
      return {{"camera_x", save.camera.x}, {"camera_z", save.camera.z}, {"heading", save.heading.units}};
    }
    default: return Json::object();
  }
}

}  // namespace

Json describe_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::unknown:
    case Format::listed: return Json::object();
    case Format::level: return describe_level(game, file);
    case Format::portal:
    case Format::region: {
      const Region region = load_region(game, file);
      std::string names;
      for (const DayGroup& group : region.groups) names += (names.empty() ? "" : ", ") + group.name;
      return {{"name", region.name}, {"day_groups", names}, {"region", region_json(region)}};
    }
    case Format::sprites: return describe_sprites(game, file);
    case Format::sound_bank: return {{"sounds", load_sounds(game, file).size()}};
    case Format::language: return {{"strings", load_language(game, file).size()}};
    case Format::constants: return {{"constants", load_constants(game, file).entries.size()}};
    default: return game.parse(file, [&](ByteView bytes) { return describe_bytes(file, bytes); });
  }
}

}  // namespace popt
