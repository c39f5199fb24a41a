#pragma once

#include "formats/palette.hpp"
#include "formats/sky_texture.hpp"
#include "lib/sky/pose.hpp"

/// The software renderer's four skies, drawn in screen space. Mode 0 is the game's to the pixel, and the
/// others are reconstructions.
namespace popt {

enum class SkyMode { clouds = 0, scroll = 1, gradient = 2, flat = 3 };

IndexImage software_band(const SkyTexture& texture, const Palette& palette, SkyMode mode, const SkyPose& pose,
                         Size size);

/// The same for a frame of this width with a side panel. Mode 0 then starts at the panel's edge, rounded down
/// to a multiple of 4.
IndexImage software_band(const SkyTexture& texture, const Palette& palette, SkyMode mode, const SkyPose& pose,
                         Size size, int panel, GameBuild build);

/// Mode 0's texel, in 16.16, at pixel (x, y) of a band. `fine` keeps the fractions that the game drops,
/// without which tiles wobble in large pictures.
std::array<i64, 2> cloud_band_texel(int x, int y, Size size, const SkyPose& pose, bool fine);

/// Mode 2's sky colours, from dark to bright.
std::array<u8, 256> brightness_ramp(const Palette& palette);

}  // namespace popt
