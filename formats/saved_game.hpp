#pragma once

#include "formats/map.hpp"

namespace popt {

/// The known parts of `savgamNN.lNN`: the camera and the game's own cell array.
struct SavedGame {
  static constexpr std::size_t size = 858468;

  std::array<std::array<i32, 3>, 3> matrix{};
  WorldPosition camera;
  Angle heading;
  Grid<i16> height;
  Grid<u8> split, built_on, cliff, category, light, shadow;
};

SavedGame parse_saved_game(ByteView bytes);
/// Everything that `SavedGame` does not hold is zero, so the game itself cannot load the result.
Bytes encode_saved_game(const SavedGame& save);

}  // namespace popt
