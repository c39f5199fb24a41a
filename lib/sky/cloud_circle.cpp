#include "lib/sky/cloud_circle.hpp"

#include <cstring>

namespace popt {
namespace {

#if defined(__clang__) || __GNUC__ >= 12

using EightWords [[gnu::vector_size(32)]] = u32;
using FourWordPairs [[gnu::vector_size(32)]] = u64;
using SixteenChannels [[gnu::vector_size(32)]] = u16;

/// `mix_channel_pair` for eight pairs. References, because how a vector is passed depends on the processor.
[[gnu::always_inline]] inline void mix_channels(SixteenChannels& from, const SixteenChannels& to,
                                                const SixteenChannels& weight) {
  from = ((from << 8) + (to - from) * weight + 128) >> 8;
}

/// Eight texels, split into red and blue, and green and alpha.
struct EightColours {
  [[gnu::always_inline]] explicit EightColours(const EightWords& packed)
      : red_blue(reinterpret_cast<SixteenChannels>(packed) & 255),
        green_alpha(reinterpret_cast<SixteenChannels>(packed) >> 8) {}

  [[gnu::always_inline]] void mix(const EightColours& to, const EightWords& weight) {
    const auto both = reinterpret_cast<SixteenChannels>(weight | weight << 16);
    mix_channels(red_blue, to.red_blue, both);
    mix_channels(green_alpha, to.green_alpha, both);
  }

  SixteenChannels red_blue, green_alpha;
};

/// A texel and its right neighbour are fetched in one load.
[[gnu::always_inline]] inline EightColours sample_along_row(const u32* texels, const int* at,
                                                            const EightWords& weight) {
  const auto pair = [&](int i) {
    u64 both = 0;
    std::memcpy(&both, texels + at[i], sizeof both);
    return both;
  };
  const auto low = reinterpret_cast<EightWords>(FourWordPairs{pair(0), pair(1), pair(4), pair(5)});
  const auto high = reinterpret_cast<EightWords>(FourWordPairs{pair(2), pair(3), pair(6), pair(7)});
  EightColours left(__builtin_shufflevector(low, high, 0, 2, 8, 10, 4, 6, 12, 14));
  left.mix(EightColours(__builtin_shufflevector(low, high, 1, 3, 9, 11, 5, 7, 13, 15)), weight);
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
    for (int i = 0; i < block; i += 8) {
      EightWords fraction, packed;
      std::memcpy(&fraction, fractions + i, sizeof fraction);
      std::memcpy(&packed, colours + first + i, sizeof packed);
      EightColours cloud = sample_along_row(texels, at + i, fraction & 255), sky(packed);
      cloud.mix(sample_along_row(texels + width + 1, at + i, fraction & 255), fraction >> 8);
      const EightWords alpha = reinterpret_cast<EightWords>(cloud.green_alpha) >> 16;
      sky.mix(cloud, ((alpha + (alpha >> 7)) * circle.opacity + 128) >> 8);
      packed = reinterpret_cast<EightWords>(sky.red_blue | sky.green_alpha << 8);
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
