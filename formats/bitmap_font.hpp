#pragma once

#include "formats/image.hpp"

namespace popt {

/// A Japanese `.fon` file: 1-bit square glyphs in the order of JIS X 0208. Pixels are 1 for ink.
struct BitmapFont {
  static constexpr int cells_a_row = 94;

  int side = 0;
  std::vector<IndexImage> glyphs;      ///< Row r, cell c (both from 1) is number (r - 1) * 94 + c - 1.
  std::vector<IndexImage> half_width;  ///< 8 pixels wide, by character code. The 24-pixel font has none.

  bool operator==(const BitmapFont&) const = default;
};

/// `side` is 12, 16 or 24, as in the file's name.
BitmapFont parse_bitmap_font(ByteView bytes, int side);
Bytes encode_bitmap_font(const BitmapFont& font);

}  // namespace popt
