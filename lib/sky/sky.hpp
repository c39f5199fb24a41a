#pragma once

#include <optional>

#include "lib/support/maths.hpp"

namespace popt {

/// A colour for every direction. The projections are written once, against this.
class Sky {
 public:
  /// A bright spot that may be smaller than a pixel.
  struct Spot {
    Vec3 direction;
    double radius = 0;  ///< Radians.
  };

  virtual ~Sky() = default;

  /// `direction` has length 1.
  virtual Colour colour(Vec3 direction) const = 0;
  /// The same without the spot.
  virtual Colour surroundings(Vec3 direction) const { return colour(direction); }
  /// Whether colours are linear light, which may pass 1, rather than display values.
  virtual bool is_linear() const { return false; }
  /// Samples a pixel, each way.
  virtual int samples() const { return 3; }
  virtual std::optional<Spot> spot() const { return std::nullopt; }
};

}  // namespace popt
