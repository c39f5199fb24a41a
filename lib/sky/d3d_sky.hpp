#pragma once

#include <functional>

#include "formats/picture.hpp"
#include "formats/sky_lens.hpp"
#include "lib/game/theme.hpp"
#include "lib/sky/cloud_sky.hpp"

/// The sky of the game's Direct3D build: a fixed backdrop and two cloud layers on a mesh of 31 points.
namespace popt {

/// The last letters of `dsky0-Tb.png`, `dsky0-T1.png` and `dsky0-T2.png`.
constexpr std::string_view d3d_sky_parts = "b12";
inline std::string d3d_sky_file(char theme, char part) { return fmt::format("dsky0-{}{}.png", theme, part); }

/// `read` decodes a PNG file. A theme with no backdrop gives its software sky, as in the game.
CloudSky load_d3d_sky(Game& game, const Theme& theme,
                      const std::function<Image<Rgba>(const GameFile&)>& read);
/// With `shrunk`, the pictures are averaged down, and the layers cut to 4 bits a channel, as the game
/// does when it loads them.
CloudSky load_d3d_sky(Game& game, const Theme& theme, bool shrunk = false);

/// The texture position of each mesh point in 16.16 texels, for a layer of depth 256 or 192.
std::vector<std::array<i32, 2>> d3d_mesh_texels(const SkyLens& lens, const SkyPose& pose, int depth);

Image<Rgb> d3d_band(const CloudSky& sky, const SkyLens& lens, Size size);

}  // namespace popt
