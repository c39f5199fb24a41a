#include "lib/scene/saved_stage.hpp"

#include "formats/text.hpp"
#include "lib/game/level_files.hpp"
#include "lib/scene/opening.hpp"
#include "lib/scene/small_things.hpp"

namespace popt {
namespace {

/// What a thing's record says to draw.
enum class Style { nothing, sprite, run, scaled_run, person, model, building, swamp };

Style style_of(int number) {
  const auto within = [&](int first, int last) { return number >= first && number <= last; };
  if (number == 0) return Style::sprite;
  if (number == 34 || number == 48) return Style::scaled_run;
  if (number == 1 || number == 24 || within(29, 32) || within(37, 47) || number == 51) return Style::run;
  if (within(13, 23)) return Style::person;
  if (within(2, 5) || number == 28 || number == 36 || within(49, 50)) return Style::model;
  return number == 10 ? Style::building : number == 52 ? Style::swamp : Style::nothing;
}

PlacedPerson saved_person(const SavedThing& record, int tribe) {
  constexpr int dressed[] = {0, 0, models::warrior, models::preacher, models::spy, models::firewarrior};
  const bool is_shaman = record.type == static_cast<int>(ThingType::person) && record.model == models::shaman,
             is_own = tribe == 0;
  const int costume = record.style >= 19 ? record.style - 18 : record.style - 13;
  tribe = std::max(tribe, 0);
  return {
      .figure = {record.drawn / directions + (is_shaman ? tribe & 3 : 0), tribe, outfit_of(dressed[costume])},
      .position = record.position,
      .height = record.height,
      .is_shaman = is_shaman,
      .frame = record.person_frame,
      .facing = {record.heading},
      .has_shadow = (record.draw_flags & SavedThing::no_shadow_layer) == 0,
      .is_ghosted = (record.draw_flags & SavedThing::ghosted) != 0,
      .is_selected = is_own && record.is_selected(),
      .life = is_own ? record.life : 0,
      .full_life = is_own ? record.full_life : 0,
      .marks = ((record.flags[2] & 0x1000) != 0 ? PlacedPerson::near_death : 0) |
               ((record.flags[2] & 0x80000) != 0 ? PlacedPerson::bloodlust : 0) |
               ((record.flags[1] & 0x4000) != 0 ? PlacedPerson::hypnotised : 0)};
}

PlacedSprite saved_sprite(const SavedThing& record, Style style) {
  constexpr int untinted = 15;
  PlacedSprite sprite{.slot = record.slot,
                      .position = record.position,
                      .height = record.height,
                      .first = record.drawn + (style == Style::sprite ? 0 : record.count >> 2),
                      .has_shadow = (record.draw_flags & SavedThing::ground_shadow) != 0,
                      .is_ghosted = (record.draw_flags & SavedThing::ghosted) != 0,
                      .tint = record.tint > 0 && record.tint < untinted ? record.tint : 0};
  if (style == Style::scaled_run)
    sprite.scale = {std::clamp(record.scale & 0xFFFF, 0, 4096), std::clamp(record.scale >> 16, 0, 4096)};
  return sprite;
}

void add_record(Stage& stage, const SavedThing& record) {
  constexpr int no_sprite = 1616, largest_scale = 16384;
  if ((record.draw_flags & SavedThing::hidden) != 0) return;
  const Thing thing{record.slot, record.model, static_cast<ThingType>(record.type), record.owner,
                    record.position};
  const Style style = style_of(record.style);
  if (thing.type != ThingType::person || style == Style::person) stage.things.push_back(thing);
  if (style == Style::person) stage.people.push_back(saved_person(record, thing.tribe()));
  if (style == Style::swamp) add_swamp(stage, record.slot, record.position);
  if ((style == Style::sprite || style == Style::run || style == Style::scaled_run) &&
      record.drawn != no_sprite)
    stage.sprites.push_back(saved_sprite(record, style));
  const Model* model = stage.bank != nullptr ? stage.bank->drawable(record.drawn) : nullptr;
  if ((style != Style::model && style != Style::building) || model == nullptr) return;
  stage.placements.push_back(
      {.thing = thing,
       .model = model,
       .position = record.position,
       .heading = {record.heading},
       .height = record.height,
       .owner = thing.tribe(),
       .stage = style == Style::building ? std::min<int>(record.stage, finished_stage) : finished_stage,
       .morph_frame = record.count >> 2});
  if ((record.draw_flags & SavedThing::own_scale) != 0)
    stage.placements.back().scale = std::clamp(record.scale, 0, largest_scale);
}

/// Trees, shrines and pillars, each like the level's own in its cell if there is one.
void add_scenery_of_cells(Stage& stage, const SavedGame& save, const Level& level) {
  constexpr int last_tree = 6;
  const std::vector<Thing> stored = level.things();
  for_each_cell([&](Cell cell) {
    const bool is_shrine = (save.flags[cell] & SavedGame::shrine) != 0;
    if (!is_shrine && (save.flags[cell] & SavedGame::has_scenery) == 0) return;
    const auto known = std::ranges::find_if(stored, [&](const Thing& thing) {
      return thing.type == ThingType::scenery && thing.position.cell() == cell &&
             (is_shrine ? thing.model == models::shrine : thing.model <= last_tree);
    });
    stage.things.push_back(known != stored.end()
                               ? *known
                               : Thing{0, static_cast<u8>(is_shrine ? models::shrine : 1), ThingType::scenery,
                                       -1, WorldPosition::centre_of(cell)});
  });
  for (int tribe = 0; tribe < count_of(save.tribes); ++tribe) {
    if (save.tribes[tribe].site == WorldPosition{}) continue;
    for (const Thing& pillar : site_pillars(save.tribes[tribe].site.cell(), tribe))
      stage.things.push_back(pillar);
  }
  for (const Thing& thing : stage.things) {
    const Model* model = stage.bank != nullptr ? stage.bank->drawable(model_slot(level, thing)) : nullptr;
    if (model != nullptr) stage.placements.push_back(place_thing(thing, *model, *stage.bank, {}));
  }
}

/// The cells give a building's owner and footprint, but not its kind or heading.
void add_buildings_of_cells(Stage& stage, const SavedGame& save, const Level& level,
                            std::span<const Shape> shapes) {
  std::map<int, std::vector<Cell>> footprints;
  for_each_cell([&](Cell cell) {
    if (save.built_on[cell] != 0) footprints[save.building[cell]].push_back(cell);
  });
  const std::vector<Placement> stored =
      stage.bank != nullptr ? place_things(level, *stage.bank, shapes) : std::vector<Placement>{};
  for (const auto& entry : footprints) {
    const std::vector<Cell>& cells = entry.second;
    const int owner = save.owner[cells[0]] - 1;
    const auto known = std::ranges::find_if(stored, [&](const Placement& placed) {
      return (placed.owner == owner || placed.thing.model == models::vault) &&
             std::ranges::is_permutation(placed.footprint, cells);
    });
    if (known != stored.end()) stage.placements.push_back(*known);
    stage.things.push_back(known != stored.end() ? known->thing
                                                 : Thing{0, 0, ThingType::building, static_cast<i8>(owner),
                                                         WorldPosition::centre_of(cells[cells.size() / 2])});
  }
}

}  // namespace

bool is_saved_game(const GameFile& file) {
  return file.format() == Format::saved_game || file.size == SavedGame::size;
}

char saved_theme(const GameFile& file, const SavedGame& save) {
  if (save.theme >= theme_letters.size())
    throw FileError(file.path, fmt::format("expected a theme below {}, found {}; choose one with --theme",
                                           theme_letters.size(), save.theme));
  return theme_letters[save.theme];
}

std::optional<Level> level_of_save(Game& game, const GameFile& file) {
  const auto number = to_number(file.name.substr(std::min(file.stem().size() + 2, file.name.size())));
  const GameFile* found = number && *number >= 0 && *number < 1000
                              ? game.find(fmt::format("levl{}.dat", 2000 + static_cast<int>(*number)), &file)
                              : nullptr;
  std::optional<Level> level;
  if (found != nullptr) game.attempt([&] { level = game.parse(*found, parse_level); });
  return level;
}

Stage load_saved_stage(Game& game, const GameFile& file, const SavedGame& save, bool bare) {
  const auto part = [&](int axis) { return std::clamp<int>(save.sun[axis], -256, 256); };
  Stage stage{.terrain = saved_terrain(save),
              .start = {save.camera, save.heading},
              .glow = save.glow,
              .sun = {part(0), part(1), part(2)},
              .has_fog_of_war = LevelHeader{.flags = save.level_flags}.has_fog_of_war(),
              .clock = static_cast<int>(save.clock & 0xFFFF)};
  if (bare) return stage;
  for_each_cell([&](Cell cell) {
    stage.hidden[cell] = stage.has_fog_of_war && (save.flags[cell] & SavedGame::explored) == 0;
    stage.lava[cell] = (save.flags[cell] & SavedGame::lava) != 0;
  });
  game.attempt([&] { stage.bank = load_stage_bank(game, file, save.object_bank); });
  for (const SavedThing& record : save.things) add_record(stage, record);
  if (!save.things.empty()) return stage;

  const Level level = level_of_save(game, file).value_or(Level{});
  add_scenery_of_cells(stage, save, level);
  add_buildings_of_cells(stage, save, level,
                         stage.bank != nullptr ? load_footprints(game, file) : std::span<const Shape>());
  for (Placement& placed : stage.placements)
    placed.height = placed.footprint.empty() ? stage.terrain.height_at(placed.position)
                                             : stage.terrain.height[placed.footprint[0]];
  return stage;
}

}  // namespace popt
