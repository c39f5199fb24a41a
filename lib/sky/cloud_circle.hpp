#pragma once

#include "formats/image.hpp"

namespace popt {

/// Colours are packed as 0xAABBGGRR, and worked on two channels at a time.
constexpr u32 even_channels = 0x00FF00FF;

/// `weight` runs from 0 to 256.
inline u32 mix_channel_pair(u32 from, u32 to, u32 weight) {
  return (((from << 8) + (to - from) * weight + 0x00800080) >> 8) & even_channels;
}

/// A circle on a cloud layer, in 65536ths of a tile.
struct CloudCircle {
  float u, v, radius;
  u32 opacity;
};

/// Blends a layer's bilinear samples over `count` packed colours, at the directions `east`, `north`.
/// `padded` repeats its first row and column at the end.
void blend_cloud_circle(const Image<u32>& padded, CloudCircle circle, const float* east, const float* north,
                        u32* colours, int count);

/// The same result, one sample at a time.
void blend_cloud_circle_plain(const Image<u32>& padded, CloudCircle circle, const float* east,
                              const float* north, u32* colours, int count);

}  // namespace popt
