#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// A live record of `anibl0-0.dat`: an atlas tile that cycles through others.
struct TileAnimation {
  u8 tile = 0;
  Bytes frames;

  bool operator==(const TileAnimation&) const = default;
};

std::vector<TileAnimation> parse_tile_animations(ByteView bytes);
Bytes encode_tile_animations(const std::vector<TileAnimation>& animations);

/// `original` with these as its live records. Its other bytes stay. Throws `Error` if they do not fit.
Bytes edit_tile_animations(ByteView original, const std::vector<TileAnimation>& animations);

}  // namespace popt
