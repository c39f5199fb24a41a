#include "formats/blend_tables.hpp"

#include <cmath>
#include <limits>
#include <unordered_map>

#include "formats/table.hpp"

namespace popt {
namespace {

using Triple = std::array<int, 3>;

Triple as_rgb(Triple colour) { return colour; }

Triple as_ycc(Triple c) {
  // Each sum is raised by its offset first, so that the division rounds down.
  const auto part = [&](int offset, int red, int green, int blue) {
    return (offset * 256000 + red * c[0] + green * c[1] + blue * c[2]) / 256000;
  };
  return {part(16, 65738, 129057, 25064), part(128, -37945, -74494, 112439),
          part(128, 112439, -94154, -18285)};
}

/// Each entry is the palette's nearest, in `space`, to the colour whose channels `channel(x, y, k)` gives.
template <class Channel>
IndexImage build_table(const Palette& palette, Size size, Triple (*space)(Triple), Channel channel) {
  std::array<Triple, 256> entries{};
  for (int i = 0; i < 256; ++i) entries[i] = space({palette[i].r, palette[i].g, palette[i].b});
  const auto nearest = [&](Triple wanted) {
    std::array<int, 4> best{std::numeric_limits<int>::max()};
    for (int i = 0; i < 256; ++i) {
      const Triple& p = entries[i];
      const int a = p[0] - wanted[0], b = p[1] - wanted[1], c = p[2] - wanted[2],
                distance = a * a + b * b + c * c;
      if (distance <= best[0])
        best = std::min(best, {distance, std::abs(a) + std::abs(b) + std::abs(c),
                               2 * p[0] * p[0] + 2 * p[1] * p[1] + p[2] * p[2], i});
    }
    return static_cast<u8>(best[3]);
  };
  IndexImage table(size);
  std::unordered_map<int, u8> known;
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) {
      const Triple wanted = space({channel(x, y, &Rgb::r), channel(x, y, &Rgb::g), channel(x, y, &Rgb::b)});
      const auto [entry, is_new] = known.try_emplace(wanted[0] << 16 | wanted[1] << 8 | wanted[2]);
      if (is_new) entry->second = nearest(wanted);
      table.at(x, y) = entry->second;
    }
  }
  return table;
}

}  // namespace

IndexImage build_fade_table(const Palette& palette) {
  IndexImage table = build_table(palette, fade_size, as_ycc, [&](int colour, int row, u8 Rgb::*k) {
    const double gain =
        row < neutral_shade ? std::pow(0.96, neutral_shade - row) : std::pow(1.04, row - neutral_shade);
    return std::min(255, static_cast<int>(palette[colour].*k * gain));
  });
  for (int colour = 0; colour < 256; ++colour) table.at(colour, neutral_shade) = static_cast<u8>(colour);
  return table;
}

IndexImage build_ghost_table(const Palette& palette) {
  return build_table(palette, blend_size, as_ycc, [&](int behind, int front, u8 Rgb::*k) {
    return (34 * palette[front].*k + 66 * palette[behind].*k) / 100;
  });
}

IndexImage build_alpha_table(const Palette& palette) {
  constexpr std::array<Rgb, 16> tints{{{245, 49, 37},
                                       {247, 175, 0},
                                       {245, 223, 204},
                                       {0, 255, 0},
                                       {0, 0, 255},
                                       {251, 215, 51},
                                       {145, 105, 70},
                                       {175, 185, 255}}};
  return build_table(palette, blend_size, as_rgb, [&](int colour, int row, u8 Rgb::*k) {
    return palette[colour].*k + (tints[row >> 4].*k - palette[colour].*k) * (row & 15) / 15;
  });
}

IndexImage build_title_ghost_table(const Palette& palette) {
  return build_table(palette, blend_size, as_rgb, [&](int behind, int front, u8 Rgb::*k) {
    return palette[front].*k + (palette[behind].*k - palette[front].*k) * 66 / 100;
  });
}

IndexImage build_menu_ghost_table(const Palette& palette) {
  return build_table(palette, blend_size, as_rgb, [&](int behind, int front, u8 Rgb::*k) {
    return (palette[front].*k + palette[behind].*k) / 2;
  });
}

}  // namespace popt
