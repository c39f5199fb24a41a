#pragma once

#include "formats/map.hpp"

namespace popt {

/// How far the clouds have turned and drifted.
struct SkyPose {
  Angle angle;
  i32 u = 0, v = 0;  ///< 1/128 texel; 65536 is one tile.

  /// A point of the ceiling, in 16.16 texels, turned and moved by this pose.
  std::array<i64, 2> place(i64 sideways, i64 forward) const;
  bool operator==(const SkyPose&) const = default;
};

/// The game as it was sold, or with the community's patch 1.5.
enum class GameBuild { retail, patched };

/// The two builds of the game move their clouds with opposite signs.
enum class SkyRenderer { software = 1, direct3d = -1 };

/// Follows a camera frame by frame. The pose depends on the path taken, not just on where it ends.
class SkyMotion {
 public:
  explicit SkyMotion(SkyRenderer renderer, SkyPose pose = {}, WorldPosition position = {}, Angle heading = {})
      : sign_(static_cast<int>(renderer)), position_(position), heading_(heading), pose_(pose) {}

  /// Moves to the next frame. Wind blows for `milliseconds`.
  const SkyPose& step(WorldPosition position, Angle heading, int milliseconds);
  /// Lets the wind blow for some ticks while the camera stands still.
  void wait(int ticks) {
    for (int i = 0; i < ticks; ++i) step(position_, heading_, 1000 / ticks_per_second);
  }
  const SkyPose& pose() const { return pose_; }

 private:
  int sign_;
  WorldPosition position_;
  Angle heading_;
  SkyPose pose_;
};

}  // namespace popt
