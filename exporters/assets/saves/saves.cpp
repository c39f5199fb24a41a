#include "exporters/assets/saves/saves.hpp"

#include "exporters/assets/levels/levels.hpp"
#include "formats/text.hpp"
#include "lib/render/frame.hpp"
#include "lib/render/maps.hpp"
#include "lib/scene/saved_stage.hpp"
#include "lib/sky/game_skies.hpp"

namespace popt {
namespace {

constexpr OutputRule save_outputs[] = {
    {"saves/*/*", nullptr, "its level, since most of a saved game is not understood,", "0.2.0"}};

Json saved_tribe_json(const SavedTribe& tribe, int number) {
  const std::u32string name(tribe.name.begin(), std::ranges::find_if(tribe.name, [](u16 unit) {
                              return unit == 0 || (unit & 0xF800) == 0xD800;
                            }));
  const auto by_name = [](ThingType type, const auto& counts) {
    Json json = Json::object();
    for (int model = 0; model < count_of(counts); ++model) {
      const std::string kind(thing_model_name(type, model));
      if (counts[model] != 0 && !kind.empty()) json[kind] = json.value(kind, i64{0}) + counts[model];
    }
    return json;
  };
  return {{"tribe", tribe_name(number)},
          {"name", encode_utf8(name)},
          {"player", name_or_null(tribe.player == 1   ? "computer"
                                  : tribe.player == 2 ? "human"
                                                      : "")},
          {"site", tribe.site == WorldPosition{}
                       ? Json()
                       : Json{{"x", tribe.site.x}, {"z", tribe.site.z}, {"height", tribe.site_height}}},
          {"people", tribe.people},
          {"people_by_kind", by_name(ThingType::person, tribe.people_by_model)},
          {"buildings", tribe.buildings},
          {"buildings_by_kind", by_name(ThingType::building, tribe.buildings_by_model)},
          {"plans", tribe.plans},
          {"mana", tribe.mana},
          {"income", tribe.income},
          {"demand", tribe.demand},
          {"spells", tribe.spells},
          {"spells_not_charging", tribe.spells_not_charging},
          {"shots", by_name(ThingType::spell, tribe.shots)},
          {"charged", by_name(ThingType::spell, tribe.charged)}};
}

Json save_facts(const SavedGame& save) {
  return {{"camera_x", save.camera.x},
          {"camera_z", save.camera.z},
          {"heading", save.heading.units},
          {"theme",
           save.theme < theme_letters.size() ? Json(theme_letters.substr(save.theme, 1)) : Json(save.theme)},
          {"object_bank", save.object_bank},
          {"turn", save.turn}};
}

Json save_json(const SavedGame& save) {
  Json json = save_facts(save), trees = Json::array(), shrines = Json::array(), things = Json::array();
  json.update({{"clock", save.clock}, {"flags", save.level_flags}, {"sun", save.sun}});
  for (int i = 0; i < count_of(save.tribes); ++i)
    json["tribes"].push_back(saved_tribe_json(save.tribes[i], i));
  std::map<int, Json> footprints;
  int explored = 0, lava = 0;
  for_each_cell([&](Cell cell) {
    const Json place{{"x", cell.x}, {"z", cell.z}};
    const auto has = [&](SavedGame::CellFlag flag) { return (save.flags[cell] & flag) != 0; };
    if (has(SavedGame::shrine) || has(SavedGame::has_scenery))
      (has(SavedGame::shrine) ? shrines : trees).push_back(place);
    explored += has(SavedGame::explored) ? 1 : 0;
    lava += has(SavedGame::lava) ? 1 : 0;
    if (save.built_on[cell] == 0) return;
    const Json first{
        {"number", save.building[cell]}, {"owner", save.owner[cell] - 1}, {"height", save.height[cell]}};
    footprints.try_emplace(save.building[cell], first).first->second["cells"].push_back({cell.x, cell.z});
  });
  json.update({{"explored_cells", explored},
               {"lava_cells", lava},
               {"trees", trees},
               {"shrines", shrines},
               {"buildings", Json::array()}});
  for (const auto& [number, building] : footprints) json["buildings"].push_back(building);
  for (const SavedThing& thing : save.things) {
    things.push_back(
        {{"slot", thing.slot},
         {"type", thing.type},
         {"model", thing.model},
         {"name", name_or_null(thing_model_name(static_cast<ThingType>(thing.type), thing.model))},
         {"owner", thing.owner},
         {"x", thing.position.x},
         {"z", thing.position.z},
         {"height", thing.height},
         {"heading", thing.heading}});
  }
  json["things"] = std::move(things);
  return json;
}

std::optional<Json> describe_save(Game& game, const GameFile& file) {
  return file.format() == Format::saved_game ? std::optional(save_facts(game.parse(file, parse_saved_game)))
                                             : std::nullopt;
}

void plan_save(Plan& plan, const GameFile& file, const std::string& folder) {
  const ExtractOptions& options = plan.options;
  const Shared<SavedGame> save([&file](Game& game) { return game.parse(file, parse_saved_game); });
  const Shared<Stage> stage(
      [=, &file, &options](Game& game) { return load_saved_stage(game, file, save(game), options.bare); });
  const auto theme = [=, &file, &options](Game& game) {
    return Theme(game, options.theme != 0 ? options.theme : saved_theme(file, save(game)), &file);
  };
  const auto map = [=](Game& game) {
    const Theme files = theme(game);
    return to_picture(marked_minimap(stage(game), files.land(), files.palette()), files.palette());
  };
  const auto view = [=](Game& game) {
    const Theme files = theme(game);
    return ViewShot{stage(game).start}
        .render(load_world(game, stage(game), files), software_sky(files, SkyMode::clouds).get())
        .picture;
  };
  const Settings drawn = options.settings({"theme", "bare"});
  Job job{{folder + "/save.json", "save", [=](Game& game) { return json_product(save_json(save(game))); }},
          plan.png(folder + "/height.png", "height",
                   [=](Game& game) { return height_picture(save(game).height, {}); }),
          plan.png(folder + "/minimap.png", "minimap", map, drawn)};
  append_outputs(job, plan.png_and_thumbnail(folder + "/view.png", "view", view, drawn));
  plan.add(std::move(job));
}

void plan_saves(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::saved_game)) {
    // The extension tells one level's save from another's.
    std::string name = file->name;
    std::ranges::replace(name, '.', '-');
    const std::string folder = plan.claim("saves", *file, name);
    if (plan.options.may_select(folder)) plan_save(plan, *file, folder);
  }
}

}  // namespace

constinit const AssetKind saves_kind{.folder = "saves",
                                     .outputs = save_outputs,
                                     .plan = plan_saves,
                                     .describe = describe_save,
                                     .counted = "save",
                                     .noun = "saved game",
                                     .card = card_by_folder};

}  // namespace popt
