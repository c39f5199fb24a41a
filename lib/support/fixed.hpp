#pragma once

#include "formats/map.hpp"

/// The game's integer maths. Products are taken in 64 bits, which equals the game wherever it does not
/// overflow.
namespace popt {

/// 65536 is 1. Truncated towards zero, as in the game's table.
int sine(Angle angle);
inline int cosine(Angle angle) { return sine({angle.wrapped() + Angle::turn / 4}); }
/// The game's table arctangent: the angle from +x towards +y.
Angle arctangent(i64 y, i64 x);
Angle angle_from_degrees(double degrees);
i64 integer_sqrt(i64 value);

/// A point in render units: 256 a cell across, and stored heights upwards.
struct RenderPoint {
  int x = 0, y = 0, z = 0;

  RenderPoint operator+(RenderPoint o) const { return {x + o.x, y + o.y, z + o.z}; }
  bool operator==(const RenderPoint&) const = default;
};

/// Rows right, up and forward; 16384 is 1.
using Matrix = std::array<std::array<i32, 3>, 3>;

/// Built by the game's own two turns and renormalisations; a plain product of sines is off by up to 3.
Matrix camera_matrix(Angle heading, Angle pitch);
RenderPoint transform(const Matrix& matrix, RenderPoint point);
/// Turns a model's point clockwise about the vertical.
RenderPoint turn_by_heading(RenderPoint point, Angle heading);

}  // namespace popt
