#pragma once

#include "lib/scene/people.hpp"

namespace popt {

/// What the side panel shows of the player's tribe.
struct TribeStatus {
  static constexpr int mana_bars = 44, full_charge = 24;

  int tribe = 0;
  std::vector<std::pair<int, bool>> others = {};  ///< The other tribes, and whether each is an ally.
  std::array<int, 9> people{};                    ///< By model.
  int room = 0;                                   ///< For followers.
  int lit_bars = mana_bars;
  bool has_shaman = true;
  int shaman_direction = 4, shaman_frame = 0;
  int life = 1, full_life = 1;
  u32 spells = 0, not_charging = 0, to_discover = 0;  ///< A bit for each model.
  std::array<int, 22> shots{}, charge{};

  int followers() const;
};

/// The blue tribe of a level as play starts, or of a saved game.
TribeStatus load_tribe_status(Game& game, const GameFile& file);

}  // namespace popt
