#pragma once

#include "formats/image.hpp"

namespace popt {

/// `pal0-T.dat` and its like: 256 entries of red, green, blue and a pad byte that is not alpha.
struct Palette {
  std::array<Rgb, 256> colours{};
  std::array<u8, 256> padding{};

  const Rgb& operator[](int index) const { return colours[index]; }
  bool operator==(const Palette&) const = default;
};

Palette parse_palette(ByteView bytes);
Bytes encode_palette(const Palette& palette);

Palette grey_palette();
Image<Rgb> apply_palette(const IndexImage& image, const Palette& palette);

using IndexSet = std::array<bool, 256>;
/// The indices from `first` to `last`, both included.
IndexSet index_range(int first = 0, int last = 255);
/// The allowed entry nearest to `colour`; the lowest index on a tie.
u8 nearest_index(const Palette& palette, Rgb colour, const IndexSet& allowed = index_range());

}  // namespace popt
