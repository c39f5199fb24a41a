#include "lib/scene/stage.hpp"

#include "lib/game/level_files.hpp"

namespace popt {
namespace {

constexpr int standard_bank = 2;

void place_models(Game& game, const GameFile& file, const Level& level, Stage& stage) {
  int number = level.header ? level.header->loaded_bank() : standard_bank;
  if (number != standard_bank &&
      game.want(fmt::format("objs0-{}.dat", number), &file, "bank 2 stands in") == nullptr)
    number = standard_bank;
  if (number == standard_bank && game.want("objs0-2.dat", &file, "levels have no models") == nullptr) return;
  stage.bank = &load_bank(game, number, &file);
  std::span<const Shape> shapes;
  if (std::any_of(stage.things.begin(), stage.things.end(),
                  [](const Thing& thing) { return thing.type == ThingType::building; })) {
    const GameFile* shapes_file =
        game.want("shapes.dat", &file, "buildings stand on the centre of their cell, on unlevelled ground");
    if (shapes_file != nullptr) game.attempt([&] { shapes = game.load(*shapes_file, parse_shapes); });
  }
  stage.placements = place_things(level, *stage.bank, shapes);
}

}  // namespace

Stage load_stage(Game& game, const GameFile& file, const Level& level, bool bare) {
  Grid<i16> heights = lift_heights(level.heights);
  if (bare) return {derive_terrain(std::move(heights)), start_viewpoint(level)};

  Stage stage{.start = start_viewpoint(level), .things = level.things()};
  if (std::any_of(stage.things.begin(), stage.things.end(),
                  [&](const Thing& thing) { return model_slot(level, thing) >= 0; })) {
    game.attempt([&] { place_models(game, file, level, stage); });
  }
  flatten_under_buildings(stage.placements, heights);
  stage.terrain = derive_terrain(std::move(heights), ground_shadows(level, stage.placements));
  for (Placement& placed : stage.placements) {
    for (const Cell cell : placed.footprint) stage.terrain.built_on[cell] = 1;
    const bool afloat = placed.thing.type == ThingType::vehicle && placed.thing.model <= 2;
    if (placed.footprint.empty() && !afloat) placed.height = stage.terrain.height_at(placed.position);
  }
  return stage;
}

std::optional<Atlases> load_atlases(Game& game, const Theme& theme, const Stage& stage) {
  std::optional<Atlases> atlases;
  if (stage.placements.empty() || theme.optional_table("bl320", "levels have no models") == nullptr)
    return atlases;
  int last_owner = 0;
  for (const Placement& placed : stage.placements) last_owner = std::max(last_owner, placed.owner);
  game.attempt([&] { atlases = {load_atlas(theme), load_atlas(theme, last_owner)}; });
  return atlases;
}

const People* load_stage_people(Game& game, const Stage& stage, const GameFile* near) {
  int last_tribe = -1;
  for (const Thing& thing : stage.things) {
    if (const auto figure = standing_figure(thing)) last_tribe = std::max(last_tribe, figure->tribe);
  }
  const auto is_there = [&](const char* name) {
    return game.want(name, near, "levels show no people") != nullptr;
  };
  const People* people = nullptr;
  if (last_tribe >= 0 && std::all_of(people_files.begin(), people_files.end(), is_there)) {
    game.attempt([&] { people = &load_people(game, near, last_tribe >= 4); });
  }
  return people;
}

}  // namespace popt
