#include "formats/level.hpp"
#include "formats/saved_game.hpp"
#include "formats/text.hpp"
#include "lib/terrain/terrain.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

struct Hill {
  double x, z, radius, height;
};

/// Islands with a flat shore, and hills that end in cliffs.
Grid<i16> island_heights(std::span<const Hill> hills, u32 seed) {
  Grid<i16> heights;
  for_each_cell([&](Cell cell) {
    const auto rough = [&](int cells, u32 salt) {
      return noise(cell.x / 128.0, cell.z / 128.0, cells, 3, seed + salt);
    };
    double height = -45;
    for (const Hill& hill : hills) {
      const auto apart = [](double d) { return d - 128 * std::floor(d / 128 + 0.5); };
      const double distance =
          length({apart(cell.x + 3 * rough(12, 1) - hill.x), 0, apart(cell.z + 3 * rough(12, 2) - hill.z)});
      height += hill.height * ease(1.15 * (1 - distance / hill.radius)) *
                (hill.height > 200 ? 1 + 0.4 * rough(24, 3) : 1);
    }
    height += 90 * ease((height - 230) / 50);
    heights[cell] = static_cast<i16>(std::max(0, round_to_int(height + 14 * rough(16, 4))));
  });
  return heights;
}

Thing& add_thing(Level& level, ThingType type, int model, int owner, Cell cell) {
  level.slots.push_back({count_of(level.slots) + 1, static_cast<u8>(model), type, static_cast<i8>(owner),
                         WorldPosition::centre_of(cell)});
  return level.slots.back();
}

void add_village(Level& level, int tribe, Cell centre) {
  add_thing(level, ThingType::person, models::shaman, tribe, centre);
  for (const Cell offset : {Cell{-2, 0}, {1, -2}, {-1, -2}, {2, 1}}) {
    add_thing(level, ThingType::person, offset.x == 2 ? models::warrior : models::brave, tribe,
              centre + offset);
  }
  add_thing(level, ThingType::building, 1, tribe, centre + Cell{-2, 3});
  add_thing(level, ThingType::building, 1, tribe, centre + Cell{3, -3}).set(fields::building_angle, 512);
  add_thing(level, ThingType::building, 4, tribe, centre + Cell{4, 3});
  add_thing(level, ThingType::scenery, models::fire, -1, centre + Cell{-1, -1});
}

void add_shrine_and_trees(Level& level, Cell shrine, u32 seed) {
  add_thing(level, ThingType::scenery, models::shrine, -1, shrine).set(fields::scenery_angle, 256);
  Thing& gift = add_thing(level, ThingType::general, models::discovery, -1, shrine);
  gift.set(fields::availability, 3);
  const int gift_slot = gift.slot;
  add_thing(level, ThingType::general, models::trigger, -1, shrine).set(fields::links, gift_slot);
  const std::vector<Thing> settled = level.things();
  for_each_cell([&](Cell cell) {
    const bool clear = std::none_of(settled.begin(), settled.end(), [&](const Thing& thing) {
      return std::abs(thing.position.cell().x - cell.x) < 3 && std::abs(thing.position.cell().z - cell.z) < 3;
    });
    if (clear && level.heights[cell] > 45 && level.heights[cell] < 420 &&
        chance(cell.x, cell.z, seed) < 0.09) {
      add_thing(level, ThingType::scenery, 1 + (cell.x + cell.z) % 2, -1, cell);
    }
  });
}

Level island_level(std::string_view name, char theme, std::span<const Hill> hills, Cell blue, Cell red,
                   u32 seed) {
  Level level{.header = LevelHeader{.spells = 0x100C,
                                    .buildings = 0x12,
                                    .tribes = 2,
                                    .computer_scripts = {1},
                                    .theme = static_cast<u8>(theme_letters.find(theme))},
              .heights = island_heights(hills, seed)};
  set_field_text(level.header->name, name);
  level.header->markers[0] = pack_cell(blue);
  level.header->markers[3] = pack_cell(red);
  add_village(level, 0, blue);
  add_village(level, 1, red);
  add_shrine_and_trees(level, blue + Cell{-3, 7}, seed);
  return level;
}

void add_small_things(Level& level, Cell centre) {
  int n = 0;
  for (const int model : {models::tuft, models::reeds, models::wood_pile, models::rock})
    add_thing(level, ThingType::scenery, model, -1, centre + Cell{n++ - 1, 2});
  add_thing(level, ThingType::effect, models::swamp, -1, centre + Cell{1, 5});
  add_thing(level, ThingType::general, models::light, -1, centre + Cell{1, 5});
  Thing& gift = add_thing(level, ThingType::general, models::discovery, -1, centre + Cell{5, 0});
  gift.set(fields::granted_type, static_cast<int>(ThingType::spell));
  gift.set(fields::granted_model, 4);
}

/// A level's followers, huts and trees as records, as the game without its patch is thought to save them.
SavedGame saved_game_of(const Level& level, Cell camera) {
  const Terrain ground = derive_terrain(lift_heights(level.heights));
  SavedGame save{{},           WorldPosition::centre_of(camera),
                 {256},        ground.height,
                 ground.split, {},
                 ground.cliff, ground.category,
                 ground.light, ground.shadow};
  save.theme = level.header.value().theme;
  save.tribes[0].spells = level.header.value().spells;
  std::ranges::copy(std::string_view("Islanders"), save.tribes[0].name.begin());
  for (const Thing& thing : level.things()) {
    SavedThing record{.slot = thing.slot,
                      .type = static_cast<u8>(thing.type),
                      .model = thing.model,
                      .owner = thing.owner,
                      .position = thing.position,
                      .height = static_cast<i16>(ground.height_at(thing.position)),
                      .full_life = 20,
                      .life = 20,
                      .stage = 4};
    const auto show = [&](int style, int drawn) {
      std::tie(record.style, record.drawn) = std::pair(static_cast<u8>(style), static_cast<u16>(drawn));
      save.things.push_back(record);
    };
    if (thing.type == ThingType::person) {
      show(13, 8 * (thing.model == models::shaman ? 53 : 6));
      ++save.tribes.at(thing.owner).people;
      ++save.tribes.at(thing.owner).people_by_model.at(thing.model);
    }
    if (thing.is(ThingType::building, 1)) show(10, 107 + 3 * thing.owner);
    if (thing.type == ThingType::scenery && thing.model <= 2) show(2, 12 + thing.model);
  }
  return save;
}

}  // namespace

void add_levels(Files& files) {
  constexpr Hill lagoon[] = {{40, 42, 13, 135}, {45, 55, 8, 560},  {57, 46, 5, 330},  {42, 49, 7, 60},
                             {84, 84, 21, 150}, {92, 94, 11, 900}, {24, 92, 11, 330}, {100, 30, 9, 130}};
  Level classic = island_level("Lagoon", 'c', lagoon, {40, 40}, {80, 80}, 20);
  classic.tail.resize(150);
  files["levels/levl2001.dat"] = encode_level(classic);
  files["levels/levl2001.hdr"] = encode_level_header(classic.header.value());
  files["levels/levl2001.ver"] = encode_version_stamp({11, "popt-extract samples", "generated"});
  files["levels/levl2001.inf"] = encode_level_note("Two tribes across a strait");

  files["save/savgam00.l01"] = encode_saved_game(saved_game_of(classic, {40, 40}));

  // Its home island lies across the map's edge.
  constexpr Hill mesas[] = {{7, 120, 13, 140}, {20, 124, 7, 560}, {10, 7, 6, 420},
                            {60, 60, 20, 150}, {70, 68, 9, 700},  {100, 40, 10, 400}};
  Level modern = island_level("Ember Mesas", '1', mesas, {6, 118}, {56, 56}, 30);
  add_small_things(modern, {6, 118});
  modern.layout = LevelLayout::levl3;
  set_field_text(modern.lua_scripts[0], "mesas.lua");
  files["levels/levl2002.dat"] = encode_level(modern);
}

}  // namespace popt::samples
