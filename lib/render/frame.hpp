#pragma once

#include "lib/game/theme.hpp"
#include "lib/render/draw_list.hpp"
#include "lib/scene/stage.hpp"
#include "lib/sky/software_band.hpp"

namespace popt {

/// Everything that a frame draws but the sky. It refers to its stage and to the game's parsed files.
struct World {
  const Stage& stage;
  const Palette& palette;
  const LandTables& land;
  const IndexImage& fade;
  const IndexImage* waves = nullptr;
};

/// `near` is the level's file.
World load_world(Game& game, const Stage& stage, const Theme& theme, const GameFile* near);

struct Moment {
  int tick = 0;  ///< Twelve a second.
  bool fog = true;
};

/// What the camera sees, in drawing order.
DrawList build_draw_list(const World& world, const Camera& camera, Moment moment);

/// A sky band at the top of a picture of `size`. Wide pictures show sky below the band, so its last row
/// repeats.
template <class Pixel>
Image<Pixel> extend_band(const Image<Pixel>& band, Size size) {
  Image<Pixel> image(size);
  for (int y = 0; y < size.height; ++y)
    std::copy_n(band.row(std::min(y, band.height - 1)), size.width, image.row(y));
  return image;
}

/// The pose of the clouds in a still picture: one step from rest, with no wind.
SkyPose still_pose(Viewpoint viewpoint, SkyRenderer renderer = SkyRenderer::software);

/// A frame as the software renderer makes it.
IndexImage render_frame(const World& world, const Camera& camera, Moment moment, const SkyTexture& sky,
                        SkyMode mode, const SkyPose& pose);

}  // namespace popt
