#pragma once

#include "lib/render/fine_scan.hpp"
#include "lib/render/world.hpp"

/// The look of the game's Direct3D build.
namespace popt {

/// Red, green, blue and opacity, 16 bits apart, so that one multiplication scales them all.
using WideColour = u64;
constexpr WideColour wide_ones = 0x0001000100010001, wide_bytes = 255 * wide_ones;

inline WideColour widen(Rgba c) { return c.r | u64{c.g} << 16 | u64{c.b} << 32 | u64{c.a} << 48; }
inline Rgba narrow(WideColour c) {
  return {static_cast<u8>(c), static_cast<u8>(c >> 16), static_cast<u8>(c >> 32), static_cast<u8>(c >> 48)};
}
/// `amount` is from 0 to 256.
inline WideColour mix_wide(WideColour from, WideColour to, u32 amount) {
  return (from * (256 - amount) + to * amount + 128 * wide_ones) >> 8 & wide_bytes;
}

using WideColours = std::array<WideColour, 256>;

/// A triangle's texture, filtered between its four nearest texels.
class FilteredTexture {
 public:
  FilteredTexture(const DrawItem& item, const WideColours& colours);

  /// In 16.16 texels.
  WideColour at(i32 u, i32 v) const {
    const i32 x = u - 0x8000, y = v - 0x8000;
    const auto column = [&](int n) { return (std::clamp(n, low_, high_) + left_) & 255; };
    const auto row = [&](int n) {
      return texels_ + std::ptrdiff_t{stride_} * ((std::clamp(n, low_, high_) + top_) & 255);
    };
    const int first = column(x >> 16), second = column((x >> 16) + 1);
    const u8 *upper = row(y >> 16), *lower = row((y >> 16) + 1);
    const u32 across = x >> 8 & 255;
    return mix_wide(mix_wide(colours_[upper[first]], colours_[upper[second]], across),
                    mix_wide(colours_[lower[first]], colours_[lower[second]], across), y >> 8 & 255);
  }

 private:
  const u8* texels_;
  const WideColour* colours_;
  int stride_, low_ = 0, high_, left_ = 0, top_ = 0;
};

/// What the bytes of each kind of surface look like.
class TexelColours {
 public:
  /// `depth` is 16 or 24 bits.
  TexelColours(const World& world, int depth);
  const WideColours& of(const DrawItem& item) const;

 private:
  WideColours ground_, model_, see_through_, tinted_, plain_, sprite_, ghosted_;
};

/// Draws a sorted list over what `image` holds.
void paint_direct3d(const DrawList& list, const World& world, int depth, Image<Rgb>& image);

/// As a 16-bit screen shows it: 5, 6 and 5 bits, with no dithering.
Rgb in_16_bits(Rgb colour);

}  // namespace popt
