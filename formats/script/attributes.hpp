#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// `cpatrNNN.dat`: what goes with a computer player's script.
struct ComputerAttributes {
  static constexpr int size = 144;

  std::array<u8, 48> attributes{};  ///< The game clears these on loading.
  std::array<u8, 32> name{};        ///< Read it with `field_text`.
  /// What the tribe may cast and build, as in a level's header.
  u32 spells = 0, buildings = 0, buildings_this_level = 0, buildings_once = 0, spells_not_charging = 0;
  std::array<u8, 32> one_shots{};
  u16 vehicles = 0;
  u8 training_mana = 0, player_flags = 0;
  u32 number = 0, unknown = 0;

  bool operator==(const ComputerAttributes&) const = default;
};

ComputerAttributes parse_computer_attributes(ByteView bytes);
Bytes encode_computer_attributes(const ComputerAttributes& attributes);

}  // namespace popt
