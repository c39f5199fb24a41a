#pragma once

#include "formats/bytes.hpp"
#include "formats/map.hpp"

namespace popt {

struct SavedTribe {
  std::array<u16, 17> name{};  ///< UTF-16, up to a 0.
  WorldPosition site;          ///< Of reincarnation. All 0 if it has none.
  i16 site_height = 0;
  i32 people = 0, buildings = 0, plans = 0;
  i32 mana = 0, income = 0, demand = 0;
  std::array<i32, 22> charged{};  ///< Mana, by spell.
  std::array<u16, 9> people_by_model{};
  std::array<u16, 20> finished_by_model{}, buildings_by_model{};
  u8 player = 0;  ///< 1 is the computer and 2 a person.
  u32 spells = 0, spells_not_charging = 0;
  std::array<u8, 32> shots{};  ///< Held, by spell.
};

/// The known parts of a thing in play. No real file that holds any has been seen.
struct SavedThing {
  static constexpr int slots = 2000;
  enum DrawFlag {
    hidden = 0x10,
    own_scale = 0x200,
    no_shadow_layer = 0x2000,
    ghosted = 0x4000,
    ground_shadow = 0x8000
  };

  int slot = 0;
  std::array<u32, 3> flags{};
  u16 heading = 0;
  u8 type = 0, model = 0;
  i8 owner = 0;
  u16 drawn = 0;  ///< A sprite, an animation's start or a model's slot, by `style`.
  u16 draw_flags = 0;
  u16 count = 0;  ///< Of quarter frames.
  u8 person_frame = 0, style = 0;
  i8 tint = 0;
  WorldPosition position;
  i16 height = 0;
  i32 scale = 0;  ///< A model's, or a sprite's width and then height, in 256ths.
  i16 full_life = 0, life = 0;
  u8 stage = 0, selection = 0;

  bool is_alive() const { return type != 0 && (flags[0] & 1) == 0; }
  bool is_selected() const { return (selection & 0x80) != 0; }
};

/// The known parts of `savgamNN.lNN`, which is a copy of a block of the game's memory.
struct SavedGame {
  static constexpr std::size_t size = 858468;
  enum CellFlag { has_scenery = 2, explored = 8, lava = 0x40000, shrine = 0x80000 };

  std::array<std::array<i32, 3>, 3> matrix{};
  WorldPosition camera;
  Angle heading;
  Grid<i16> height;
  Grid<u8> split, built_on, cliff, category, light, shadow;

  Grid<u32> flags = {};     ///< But for those of `split` and `built_on`.
  Grid<u16> building = {};  ///< The number of the building or plan on a cell.
  Grid<u8> glow = {};       ///< Shades that lights add.
  Grid<u8> owner = {};      ///< Of a building or a site, plus 1.
  u32 clock = 0, turn = 0;
  std::array<i16, 3> sun{147, 147, 147};
  u8 theme = 0, object_bank = 0, level_flags = 0;
  std::array<SavedTribe, 4> tribes{};
  std::vector<SavedThing> things = {};  ///< The live ones. Patch 1.5 keeps them elsewhere.
};

SavedGame parse_saved_game(ByteView bytes);
/// Everything that `SavedGame` does not hold is zero, so the game itself cannot load the result.
Bytes encode_saved_game(const SavedGame& save);

}  // namespace popt
