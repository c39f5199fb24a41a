#include "lib/scene/stage.hpp"

#include "lib/game/level_files.hpp"
#include "lib/scene/opening.hpp"
#include "lib/scene/small_things.hpp"
#include "lib/scene/sprites.hpp"

namespace popt {
namespace {

constexpr int standard_bank = 2;

std::span<const Shape> place_models(Game& game, const GameFile& file, const Level& level, Stage& stage) {
  stage.bank = load_stage_bank(game, file, level.header ? level.header->object_bank : 0);
  if (stage.bank == nullptr) return {};
  const bool has_buildings = std::ranges::count(stage.things, ThingType::building, &Thing::type) > 0;
  const std::span<const Shape> shapes =
      has_buildings ? load_footprints(game, file) : std::span<const Shape>();
  stage.placements = place_things(level, *stage.bank, shapes);
  return shapes;
}

}  // namespace

const ModelBank* load_stage_bank(Game& game, const GameFile& near, int number) {
  if (number == 0 || (number != standard_bank &&
                      game.want(fmt::format("objs0-{}.dat", number), &near, "bank 2 stands in") == nullptr))
    number = standard_bank;
  if (number == standard_bank && game.want("objs0-2.dat", &near, "levels have no models") == nullptr)
    return nullptr;
  return &load_bank(game, number, &near);
}

std::span<const Shape> load_footprints(Game& game, const GameFile& near) {
  std::span<const Shape> shapes;
  if (const GameFile* file =
          game.want("shapes.dat", &near, "buildings stand on the centre of their cell, on unlevelled ground"))
    game.attempt([&] { shapes = game.load(*file, parse_shapes); });
  return shapes;
}

std::vector<PlacedPerson> Stage::all_people() const {
  if (!people.empty()) return people;
  std::vector<PlacedPerson> standing;
  // Levels store no heading for people. Their slot staggers them, so that a crowd does not sway as one.
  for (const Thing& thing : things) {
    if (const auto figure = standing_figure(thing))
      standing.push_back({*figure, thing.position, terrain.height_at(thing.position),
                          thing.model == models::shaman, thing.slot});
  }
  return standing;
}

Stage load_stage(Game& game, const GameFile& file, const Level& level, bool bare) {
  return load_stage(game, file, level, bare ? Staging::bare : Staging::stored);
}

Stage load_stage(Game& game, const GameFile& file, const Level& stored, Staging staging) {
  Grid<i16> heights = lift_heights(stored.heights);
  Stage stage{.start = start_viewpoint(stored),
              .has_fog_of_war = stored.header && stored.header->has_fog_of_war()};
  if (staging == Staging::bare) {
    stage.terrain = derive_terrain(std::move(heights));
    return stage;
  }
  std::optional<Level> opened;
  if (staging != Staging::stored) raise_reincarnation_sites(opened.emplace(stored), heights);
  const Level& level = opened ? *opened : stored;
  stage.things = level.things();
  std::span<const Shape> shapes;
  if (std::ranges::any_of(stage.things, [&](const Thing& thing) { return model_slot(level, thing) >= 0; }))
    game.attempt([&] { shapes = place_models(game, file, level, stage); });
  if (opened && stage.bank != nullptr) vary_huts(stage.placements, *stage.bank, shapes);

  flatten_under_buildings(stage.placements, heights);
  stage.terrain = derive_terrain(std::move(heights), ground_shadows(level, stage.placements));
  for (Placement& placed : stage.placements) {
    for (const Cell cell : placed.footprint) stage.terrain.built_on[cell] = 1;
    const bool afloat = placed.thing.type == ThingType::vehicle && placed.thing.model <= 2;
    if (placed.footprint.empty() && !afloat) placed.height = stage.terrain.height_at(placed.position);
  }
  add_small_things(stage, shapes);
  if (staging == Staging::fogged && stage.has_fog_of_war)
    stage.hidden = unexplored_at_first(stage.things, stage.start.at.cell());
  return stage;
}

const SpriteBank* load_stage_sprites(Game& game, const Stage& stage, const GameFile* near) {
  if (stage.sprites.empty() && stage.people.empty()) return nullptr;
  const SpriteBank* bank = nullptr;
  if (const GameFile* file =
          game.want("hfx0-0.dat", near, "levels show no plants, wood piles or discoveries"))
    game.attempt([&] { bank = &load_sprite_bank(game, *file); });
  return bank;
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
  for (const PlacedPerson& person : stage.all_people())
    last_tribe = std::max(last_tribe, person.figure.tribe);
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
