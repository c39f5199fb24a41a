#pragma once

#include <memory>

#include "lib/sky/cloud_circle.hpp"

/// The inner loops of a cloud panorama, which takes 3 x 3 samples a pixel.
namespace popt {

inline u32 pack_colour(Rgba c) { return u32{c.a} << 24 | u32{c.b} << 16 | u32{c.g} << 8 | c.r; }

inline u32 mix_packed(u32 from, u32 to, u32 weight) {
  return mix_channel_pair(from & even_channels, to & even_channels, weight) |
         mix_channel_pair(from >> 8 & even_channels, to >> 8 & even_channels, weight) << 8;
}

/// The directions of a circle's samples: the left one of every pixel, then the middle ones, then the right.
struct CircleDirections {
  static constexpr int block = 128;
  int pixels = 0;  ///< Rounded up to whole blocks.
  std::vector<float> east, north;
};

/// What is mixed along one circle of latitude, from the back. Weights run from 0 to 256.
struct SkyCircle {
  const u32* backdrop = nullptr;  ///< A colour a sample. Null if the first layer is opaque.
  u32 zenith = 0, to_zenith = 0;
  std::array<CloudCircle, 2> layers{};
  u32 haze = 0, to_haze = 0;
};

using RowCircles = std::array<SkyCircle, 3>;

/// Rounded up, it divides any sum of nine levels exactly.
constexpr i16 ninth_in_65536ths = 7282;

class CirclePainter {
 public:
  virtual ~CirclePainter() = default;
  /// The mean of each pixel's nine samples, packed. The fourth channel means nothing.
  virtual void paint(const RowCircles& circles, u32* row) const = 0;
};

/// For up to two layers. The directions must outlive the painter.
std::unique_ptr<CirclePainter> plain_circle_painter(std::span<const Image<Rgba>* const> layers,
                                                    const CircleDirections& directions);
/// The same colours, with the widest vectors that the processor has.
std::unique_ptr<CirclePainter> quickest_circle_painter(std::span<const Image<Rgba>* const> layers,
                                                       const CircleDirections& directions);

}  // namespace popt
