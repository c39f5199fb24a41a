#pragma once

#include "lib/support/maths.hpp"

namespace popt {

/// A point of the land, the sea or a model, as the camera sees it. Directions have length 1.
struct SurfacePoint {
  Vec3 normal{0, 1, 0};
  Vec3 to_eye{0, 1, 0};
  double distance = 0;  ///< From the eye, in cells.
  bool is_water = false;
  bool is_model = false;
};

/// What light does to a surface's own colour: `colour * gain + glow`. Every model here is linear in that
/// colour, so this can be worked out at corners and blended between them.
struct Light {
  Colour gain, glow;

  Light operator+(const Light& o) const { return {gain + o.gain, glow + o.glow}; }
  Light operator-(const Light& o) const { return {gain - o.gain, glow - o.glow}; }
  Light operator*(double k) const { return {gain * k, glow * k}; }
  Colour on(Colour colour) const { return colour * gain + glow; }
};

/// The light of a sky, in the same units as its colours.
class Lighting {
 public:
  virtual ~Lighting() = default;
  virtual Light at(const SurfacePoint& point) const = 0;
  /// What the air between does to a point's light.
  virtual Light through_air(const Light& light, const SurfacePoint&) const { return light; }
};

}  // namespace popt
