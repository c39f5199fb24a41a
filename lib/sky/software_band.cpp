#include "lib/sky/software_band.hpp"

#include <cstdlib>

#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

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

constexpr int block_side = 16;

/// One axis of a texture position at the corners of a block, in 16.16.
struct BlockCorners {
  i64 top_left, top_right, bottom_left, bottom_right;

  i64 left(int row) const { return top_left + row * ((bottom_left - top_left) >> 4); }
  i64 right(int row) const { return top_right + row * ((bottom_right - top_right) >> 4); }
  /// The game's own, with 9 fractional bits.
  i64 step(int row) const {
    const i64 top = (top_right - top_left) >> 4, bottom = (bottom_right - bottom_left) >> 4;
    return (top + row * ((bottom - top) >> 4)) >> 7;
  }
};

/// Columns `first` up to `end` of a block's row. Positions may wrap, as the tile does.
void draw_cloud_run(const u8* texels, std::array<u32, 2> at, std::array<u32, 2> step, int lag, int first,
                    int end, u8* out) {
  std::array<u32, block_side> places;
  for (int x = 0; x < block_side; ++x) {
    const u32 steps = std::max(x - lag, 0);
    places[x] = ((at[1] + steps * step[1]) >> 16 & 511) * 512 + ((at[0] + steps * step[0]) >> 16 & 511);
  }
  for (int x = first; x < end; ++x) out[x] = texels[places[x]];
}

/// The game works out the texel at the corners of blocks. Along a row it carries its position over from block
/// to block, and takes it afresh only every 14. The fine variant fills each block on its own.
void draw_cloud_blocks(const u8* tile, SkyPose pose, int left, GameBuild build, int top, IndexImage* band) {
  constexpr int blocks_a_run = 14;
  const Size size = band->size();
  const Size shown{size.width - left, size.height};
  const bool fine = shown.width > widest_plain_band;
  const int lag = fine || build == GameBuild::patched ? 0 : 1, fraction = fine ? 16 : 9;
  std::array<std::array<i64, 2>, block_side> at{};
  for (int n = 0, start = left / block_side * block_side; start < size.width; ++n, start += block_side) {
    const auto corner = [&](int i) {
      return cloud_band_texel(start - left + block_side * (i & 1), top + block_side * (i >> 1), shown, pose,
                              fine);
    };
    const std::array corners{corner(0), corner(1), corner(2), corner(3)};
    for (int row = 0; row < std::min(block_side, size.height - top); ++row) {
      std::array<i64, 2> step{};
      for (int k = 0; k < 2; ++k) {
        const BlockCorners block{corners[0][k], corners[1][k], corners[2][k], corners[3][k]};
        if (fine || n % blocks_a_run == 0) at[row][k] = block.left(row) >> (16 - fraction);
        step[k] = fine ? (block.right(row) - block.left(row)) >> 4 : block.step(row);
      }
      const auto [u, v] = at[row];
      const auto in_16_16 = [&](i64 value) { return static_cast<u32>(value) << (16 - fraction); };
      draw_cloud_run(tile, {in_16_16(u), in_16_16(v)}, {in_16_16(step[0]), in_16_16(step[1])}, lag,
                     std::max(0, left - start), std::min(block_side, size.width - start),
                     &band->at(start, top + row));
      at[row] = {u + block_side * step[0], v + block_side * step[1]};
    }
  }
}

IndexImage cloud_band(const IndexImage& tile, const SkyPose& pose, Size size, int left, GameBuild build) {
  IndexImage band(size);
  parallel_ranges(size.height, block_side, [&](int top, int) {
    vectorised<draw_cloud_blocks>(tile.row(0), pose, left, build, top, &band);
  });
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
  return software_band(texture, palette, mode, pose, size, 0, GameBuild::retail);
}

IndexImage software_band(const SkyTexture& texture, const Palette& palette, SkyMode mode, const SkyPose& pose,
                         Size size, int panel, GameBuild build) {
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
  if (mode == SkyMode::clouds)
    return cloud_band(source, pose, size, std::clamp(panel, 0, size.width - 1) & ~3, build);
  return fill_band(size, [&](int x, int y) {
    return source.at(((pose.u >> 7) + 2 * pose.angle.wrapped() + x) & 511, ((pose.v >> 9) + 2 * y) & 511);
  });
}

}  // namespace popt
