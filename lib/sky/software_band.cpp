#include "lib/sky/software_band.hpp"

#include <cstdlib>

namespace popt {
namespace {

constexpr int first_sky_index = 0x71, last_sky_index = 0x7E;
constexpr int widest_plain_band = 1280;

template <class Pixel>
IndexImage fill_band(Size size, Pixel pixel) {
  IndexImage band(size);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) band.at(x, y) = pixel(x, y);
  }
  return band;
}

/// Exact at the corners of 16-pixel blocks and linear between them.
IndexImage cloud_band(const IndexImage& tile, const SkyPose& pose, Size size) {
  IndexImage band(size);
  const bool fine = size.width > widest_plain_band;
  for (int top = 0; top < size.height; top += 16) {
    for (int left = 0; left < size.width; left += 16) {
      const auto corner = [&](int dx, int dy) {
        return cloud_band_texel(left + dx, top + dy, size, pose, fine);
      };
      const auto top_left = corner(0, 0), top_right = corner(16, 0), bottom_left = corner(0, 16),
                 bottom_right = corner(16, 16);
      for (int y = 0; y < std::min(16, size.height - top); ++y) {
        std::array<i64, 2> start{}, step{};
        for (int k = 0; k < 2; ++k) {
          start[k] = top_left[k] + y * ((bottom_left[k] - top_left[k]) >> 4);
          step[k] = (top_right[k] + y * ((bottom_right[k] - top_right[k]) >> 4) - start[k]) >> 4;
        }
        u8* out = &band.at(left, top + y);
        const u8* texels = tile.pixels.data();
        for (int x = 0; x < std::min(16, size.width - left); ++x) {
          out[x] =
              texels[((start[1] + x * step[1]) >> 16 & 511) * 512 + ((start[0] + x * step[0]) >> 16 & 511)];
        }
      }
    }
  }
  return band;
}

}  // namespace

std::array<i64, 2> cloud_band_texel(int x, int y, Size size, const SkyPose& pose, bool fine) {
  constexpr i64 horizon = 269;  // The ceiling's vanishing row on a screen of 640 x 200.
  const i64 xf = i64{x - size.width / 2} * ((640 << 16) / size.width),
            yf = i64{y} * ((200 << 16) / size.height);
  if (fine) {
    const i64 distance = (horizon << 32) / std::max<i64>((horizon << 16) - yf + (xf * xf >> 28), 1 << 16);
    return pose.place(xf * distance >> 17, distance << 8);
  }
  const i64 sx = xf >> 16,
            distance = (horizon << 16) / std::max<i64>(horizon - (yf >> 16) + (sx * sx >> 12), 1);
  return pose.place(sx * distance >> 1, distance << 8);
}

std::array<u8, 256> brightness_ramp(const Palette& palette) {
  std::vector<std::pair<int, int>> entries, unused;  // Brightness, then index.
  for (int i = first_sky_index; i <= last_sky_index; ++i) {
    const Rgb c = palette[i];
    (c == Rgb{255, 0, 255} ? unused : entries).emplace_back(66 * c.r + 129 * c.g + 25 * c.b, i);
  }
  if (entries.empty()) entries = unused;
  std::sort(entries.begin(), entries.end());
  const int low = entries.front().first >> 8, high = entries.back().first >> 8;
  std::array<u8, 256> ramp{};
  for (int i = 0; i < 256; ++i) {
    const auto miss = [&](const auto& entry) {
      return std::abs((entry.first >> 8) - (low + (i * (high - low) >> 8)));
    };
    ramp[i] = static_cast<u8>(std::min_element(entries.begin(), entries.end(), [&](auto& a, auto& b) {
                                return miss(a) < miss(b);
                              })->second);
  }
  return ramp;
}

IndexImage software_band(const SkyTexture& texture, const Palette& palette, SkyMode mode, const SkyPose& pose,
                         Size size) {
  if (mode == SkyMode::flat) return IndexImage(size, last_sky_index);
  if (mode == SkyMode::gradient) {
    static constexpr int dither[4][4] = {{0, 32, 8, 40}, {48, 16, 56, 24}, {12, 44, 4, 36}, {60, 28, 52, 20}};
    const auto ramp = brightness_ramp(palette);
    return fill_band(size, [&](int x, int y) {
      return ramp[std::min((y * (0xF00000 / size.height) >> 16) + dither[y & 3][x & 3], 255)];
    });
  }
  const IndexImage& source = texture.indices;
  if (!texture.is_tile()) {
    return fill_band(size, [&](int x, int y) {
      return source.at(x * source.width / size.width, y * source.height / size.height);
    });
  }
  if (mode == SkyMode::clouds) return cloud_band(source, pose, size);
  return fill_band(size, [&](int x, int y) {
    return source.at(((pose.u >> 7) + 2 * pose.angle.wrapped() + x) & 511, ((pose.v >> 9) + 2 * y) & 511);
  });
}

}  // namespace popt
