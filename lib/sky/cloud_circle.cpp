#include "lib/sky/cloud_circle.hpp"

#include <cstring>

namespace popt {
namespace {

#if defined(__clang__) || __GNUC__ >= 12

// Vectors of the width that every processor and browser has.
using FourWords [[gnu::vector_size(16)]] = u32;
using TwoWordPairs [[gnu::vector_size(16)]] = u64;
using EightChannels [[gnu::vector_size(16)]] = u16;

/// `mix_channel_pair` for four pairs.
[[gnu::always_inline]] inline void mix_channels(EightChannels& from, const EightChannels& to,
                                                const EightChannels& weight) {
  from = ((from << 8) + (to - from) * weight + 128) >> 8;
}

/// Four texels, split into red and blue, and green and alpha.
struct FourColours {
  [[gnu::always_inline]] explicit FourColours(const FourWords& packed)
      : red_blue(reinterpret_cast<EightChannels>(packed) & 255),
        green_alpha(reinterpret_cast<EightChannels>(packed) >> 8) {}

  [[gnu::always_inline]] void mix(const FourColours& to, const FourWords& weight) {
    const auto both = reinterpret_cast<EightChannels>(weight | weight << 16);
    mix_channels(red_blue, to.red_blue, both);
    mix_channels(green_alpha, to.green_alpha, both);
  }

  EightChannels red_blue, green_alpha;
};

/// A texel and its right neighbour are fetched in one load.
[[gnu::always_inline]] inline FourColours sample_along_row(const u32* texels, const int* at,
                                                           const FourWords& weight) {
  const auto pair = [&](int i) {
    u64 both = 0;
    std::memcpy(&both, texels + at[i], sizeof both);
    return both;
  };
  const auto low = reinterpret_cast<FourWords>(TwoWordPairs{pair(0), pair(1)});
  const auto high = reinterpret_cast<FourWords>(TwoWordPairs{pair(2), pair(3)});
  FourColours left(__builtin_shufflevector(low, high, 0, 2, 4, 6));
  left.mix(FourColours(__builtin_shufflevector(low, high, 1, 3, 5, 7)), weight);
  return left;
}

/// Returns how many samples it did: all whole blocks.
int blend_cloud_blocks(const u32* texels, int width, int height, CloudCircle circle, const float* east,
                       const float* north, u32* colours, int count) {
  constexpr int block = 64;
  int first = 0;
  for (; first + block <= count; first += block) {
    int at[block];
    u32 fractions[block];
    for (int i = 0; i < block; ++i) {
      const int x = (static_cast<int>(circle.u + circle.radius * east[first + i]) & 0xFFFF) * width;
      const int y = (static_cast<int>(circle.v + circle.radius * north[first + i]) & 0xFFFF) * height;
      at[i] = (y >> 16) * (width + 1) + (x >> 16);
      fractions[i] = (x >> 8 & 255) | (y & 0xFF00);
    }
    for (int i = 0; i < block; i += 4) {
      FourWords fraction, packed;
      std::memcpy(&fraction, fractions + i, sizeof fraction);
      std::memcpy(&packed, colours + first + i, sizeof packed);
      FourColours cloud = sample_along_row(texels, at + i, fraction & 255), sky(packed);
      cloud.mix(sample_along_row(texels + width + 1, at + i, fraction & 255), fraction >> 8);
      const FourWords alpha = reinterpret_cast<FourWords>(cloud.green_alpha) >> 16;
      sky.mix(cloud, ((alpha + (alpha >> 7)) * circle.opacity + 128) >> 8);
      packed = reinterpret_cast<FourWords>(sky.red_blue | sky.green_alpha << 8);
      std::memcpy(colours + first + i, &packed, sizeof packed);
    }
  }
  return first;
}

#else

int blend_cloud_blocks(const u32*, int, int, CloudCircle, const float*, const float*, u32*, int) { return 0; }

#endif

}  // namespace

void blend_cloud_circle(const Image<u32>& padded, CloudCircle circle, const float* east, const float* north,
                        u32* colours, int count) {
  const int done = blend_cloud_blocks(padded.pixels.data(), padded.width - 1, padded.height - 1, circle, east,
                                      north, colours, count);
  blend_cloud_circle_plain(padded, circle, east + done, north + done, colours + done, count - done);
}

void blend_cloud_circle_plain(const Image<u32>& padded, CloudCircle circle, const float* east,
                              const float* north, u32* colours, int count) {
  for (int i = 0; i < count; ++i) {
    const int x = (static_cast<int>(circle.u + circle.radius * east[i]) & 0xFFFF) * (padded.width - 1);
    const int y = (static_cast<int>(circle.v + circle.radius * north[i]) & 0xFFFF) * (padded.height - 1);
    const u32 *top = &padded.at(x >> 16, y >> 16), *bottom = top + padded.width;
    const u32 fx = x >> 8 & 255, fy = y >> 8 & 255;
    const auto sample = [&](int shift) {
      const auto along = [&](const u32* row) {
        return mix_channel_pair(row[0] >> shift & even_channels, row[1] >> shift & even_channels, fx);
      };
      return mix_channel_pair(along(top), along(bottom), fy);
    };
    const u32 red_blue = sample(0), green_alpha = sample(8), alpha = green_alpha >> 16;
    const u32 weight = ((alpha + (alpha >> 7)) * circle.opacity + 128) >> 8;
    colours[i] = mix_channel_pair(colours[i] & even_channels, red_blue, weight) |
                 mix_channel_pair(colours[i] >> 8 & even_channels, green_alpha, weight) << 8;
  }
}

}  // namespace popt
