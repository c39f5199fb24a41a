#include "formats/saved_game.hpp"

namespace popt {
namespace {

constexpr std::size_t save_cells_offset = 12908, save_things_offset = 275120, saved_thing_size = 179;
constexpr u32 cell_flag_split = 1, cell_flag_built_on = 0x200;

/// `at(offset, fields...)` reads or writes them.
template <class Save, class At>
void visit_save(Save& save, At at) {
  at(12, save.clock, save.turn);
  at(80, save.matrix, save.camera.x, save.camera.z);
  for (std::size_t i = 0; i < save.tribes.size(); ++i) {
    auto& tribe = save.tribes[i];
    const std::size_t start = 80 + 3173 * i, powers = 800146 + 56 * i;
    at(start + 2321, tribe.site.x, tribe.site.z, tribe.site_height);
    at(start + 2333, tribe.people);
    at(start + 2341, tribe.buildings, tribe.plans);
    at(start + 2381, tribe.mana);
    at(start + 2397, tribe.income, tribe.demand);
    at(start + 2409, tribe.charged);
    at(start + 2599, tribe.people_by_model);
    at(start + 2941, tribe.finished_by_model);
    at(start + 2991, tribe.buildings_by_model);
    at(start + 3103, tribe.player);
    at(12772 + 34 * i, tribe.name);
    at(powers, tribe.spells);
    at(powers + 16, tribe.spells_not_charging, tribe.shots);
  }
  at(633136, save.sun);
  at(858456, save.theme, save.object_bank, save.level_flags);
}

template <class Record, class At>
void visit_saved_thing(Record& thing, At at) {
  const std::size_t start = save_things_offset + saved_thing_size * thing.slot;
  at(start + 12, thing.flags);
  at(start + 38, thing.heading);
  at(start + 42, thing.type, thing.model);
  at(start + 47, thing.owner);
  at(start + 51, thing.drawn, thing.draw_flags, thing.count, thing.person_frame, thing.style);
  at(start + 60, thing.tint, thing.position.x, thing.position.z, thing.height);
  at(start + 104, thing.scale, thing.full_life, thing.life);
  at(start + 120, thing.stage);
  at(start + 122, thing.selection);
}

constexpr std::size_t save_heading_offset = 130;

}  // namespace

SavedGame parse_saved_game(ByteView bytes) {
  expect_size(bytes, SavedGame::size, "a saved game");
  const auto read = [&](std::size_t offset, auto&... fields) { Reader(bytes, offset)(fields...); };
  SavedGame save;
  visit_save(save, read);
  save.heading = {Reader(bytes, save_heading_offset).read<i16>()};
  Reader in(bytes, save_cells_offset);
  for_each_cell([&](Cell cell) {
    u16 first_thing = 0, building = 0;
    u8 territory = 0;
    in(save.flags[cell], save.height[cell], first_thing, building, save.cliff[cell], save.owner[cell],
       save.category[cell], save.light[cell], save.shadow[cell], territory);
    save.split[cell] = (save.flags[cell] & cell_flag_split) != 0;
    save.built_on[cell] = (save.flags[cell] & cell_flag_built_on) != 0;
    save.flags[cell] &= ~(cell_flag_split | cell_flag_built_on);
    save.building[cell] = building & 1023;
    save.glow[cell] = static_cast<u8>(building >> 10);
    for (Grid<u8>* nibble : {&save.owner, &save.category, &save.shadow}) (*nibble)[cell] &= 15;
  });
  for (int slot = 1; slot < SavedThing::slots; ++slot) {
    SavedThing thing{slot};
    visit_saved_thing(thing, read);
    if (thing.is_alive()) save.things.push_back(thing);
  }
  return save;
}

Bytes encode_saved_game(const SavedGame& save) {
  Bytes bytes(SavedGame::size);
  const auto write = [&](std::size_t offset, const auto&... fields) {
    Writer out;
    out(fields...);
    std::ranges::copy(out.bytes, &bytes[offset]);
  };
  visit_save(save, write);
  write(save_heading_offset, static_cast<i16>(save.heading.units));
  for_each_cell([&](Cell cell) {
    const u32 flags = save.flags[cell] | (save.split[cell] != 0 ? cell_flag_split : 0) |
                      (save.built_on[cell] != 0 ? cell_flag_built_on : 0);
    write(save_cells_offset + std::size_t{16} * cell.index(), flags, save.height[cell], u16{0},
          static_cast<u16>(save.building[cell] | save.glow[cell] << 10), save.cliff[cell], save.owner[cell],
          save.category[cell], save.light[cell], save.shadow[cell]);
  });
  for (const SavedThing& thing : save.things) {
    if (thing.slot < 1 || thing.slot >= SavedThing::slots)
      fail("expected a thing's slot from 1 to {}, found {}", SavedThing::slots - 1, thing.slot);
    visit_saved_thing(thing, write);
  }
  return bytes;
}

}  // namespace popt
