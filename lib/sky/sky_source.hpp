#pragma once

#include <memory>

#include "lib/sky/lighting.hpp"
#include "lib/sky/pose.hpp"
#include "lib/sky/sky.hpp"
#include "lib/support/rendered.hpp"

namespace popt {

/// When a sky is looked at.
struct SkyMoment {
  SkyPose pose = {};
  double seconds = 0;
  double progress = 0;  ///< From 0 up to 1 over a sequence of frames.
  int panel = 0;        ///< Columns at the left of a band that the side panel hides.
  GameBuild build = GameBuild::retail;
};

/// A sky model with its files loaded and its settings chosen, which gives the sky of any moment.
class SkySource {
 public:
  virtual ~SkySource() = default;

  virtual std::shared_ptr<const Sky> sky(const SkyMoment& moment) const = 0;
  /// The strip at the top of the game's screen.
  virtual Rendered band(const SkyMoment& moment, Size size, double heading) const;
  virtual Rendered panorama(const SkyMoment& moment, Size size) const;
  /// Null for the game's own skies, which leave the land in the game's own light.
  virtual std::shared_ptr<const Lighting> lighting(const SkyMoment&) const { return nullptr; }
  virtual SkyRenderer renderer() const { return SkyRenderer::software; }
};

}  // namespace popt
