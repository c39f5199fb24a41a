#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/render/world.hpp"
#include "lib/sky/sky_source.hpp"
#include "lib/support/rendered.hpp"

namespace popt {

/// What the camera sees, in drawing order. Without `sunlit`, the land's texture has shadows but no slope
/// light.
DrawList build_draw_list(const World& world, const Camera& camera, Moment moment, bool sunlit = true);

/// A view of a level, or a sequence of them a tick apart.
struct ViewShot {
  Viewpoint viewpoint;
  Framing framing = {};
  Moment moment = {};
  bool planet = false;
  bool minimap = false;
  int frames = 1;
  double orbit = 0;  ///< Degrees that the camera turns over the whole sequence.
  std::optional<SkyPose> pose =
      {};  ///< Of the clouds in the first frame. Default: as the camera and the tick leave them.
  std::optional<int> sun_step = {};  ///< Of the game's moving sun in the first frame.
  int depth = 24;                    ///< Bits of colour in Direct3D: 16 or 24.
  GameBuild build = GameBuild::retail;

  /// Indexed, as the game makes it, unless the sky or the samples call for true colour. The planet needs no
  /// sky.
  Rendered render(const World& world, const SkySource* sky, int frame = 0) const;
};

}  // namespace popt
