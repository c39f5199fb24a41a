#pragma once

#include "lib/sky/sky_source.hpp"

namespace popt {

enum class SkyProjection { panorama, cube, band, perspective };

/// Pictures of a sky on its own.
struct SkyShot {
  SkyProjection projection = SkyProjection::panorama;
  std::optional<Size> size;
  double heading = 0, pitch = 20,
         field_of_view = 60;  ///< Degrees. Pitch and field of view are for `perspective`.
  SkyPose pose;
  int tick = 0, frames = 1;
  int panel = 0;  ///< Columns at the left of a band that are left blank.
  GameBuild build = GameBuild::retail;

  Size picture_size() const;
  /// `face` counts only for a cube.
  Rendered render(const SkySource& source, int frame, int face = 0) const;
};

}  // namespace popt
