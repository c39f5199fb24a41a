#include "formats/palette.hpp"

#include <limits>

namespace popt {

Palette parse_palette(ByteView bytes) {
  expect_size(bytes, 1024, "256 colours");
  Reader in(bytes);
  Palette palette;
  for (int i = 0; i < 256; ++i)
    in(palette.colours[i].r, palette.colours[i].g, palette.colours[i].b, palette.padding[i]);
  return palette;
}

Bytes encode_palette(const Palette& palette) {
  Writer out;
  for (int i = 0; i < 256; ++i) out(palette[i].r, palette[i].g, palette[i].b, palette.padding[i]);
  return out.bytes;
}

Palette grey_palette() {
  Palette palette;
  for (int i = 0; i < 256; ++i) {
    const auto level = static_cast<u8>(i);
    palette.colours[i] = {level, level, level};
  }
  return palette;
}

Image<Rgb> apply_palette(const IndexImage& image, const Palette& palette) {
  return image.map([&](u8 index) { return palette[index]; });
}

IndexSet index_range(int first, int last) {
  IndexSet set{};
  std::fill(set.begin() + first, set.begin() + last + 1, true);
  return set;
}

u8 nearest_index(const Palette& palette, Rgb colour, const IndexSet& allowed) {
  int best = 0, least = std::numeric_limits<int>::max();
  for (int i = 0; i < 256; ++i) {
    const int r = palette[i].r - colour.r, g = palette[i].g - colour.g, b = palette[i].b - colour.b;
    const int distance = r * r + g * g + b * b;
    if (allowed[i] && distance < least) {
      least = distance;
      best = i;
    }
  }
  return static_cast<u8>(best);
}

}  // namespace popt
