#pragma once

#include <functional>

#include "lib/sky/sky.hpp"

namespace popt {

/// The direction, of any length, at (s, t), which run from 0 to 1 from a picture's top left corner.
using Projection = std::function<Vec3(double s, double t)>;

/// Equirectangular, with +z in the middle and +x three quarters across.
Projection panorama_projection();

constexpr std::array<std::string_view, 6> cube_face_names{"px", "nx", "py", "ny", "pz", "nz"};
/// The usual left-handed cube-map axes.
Projection cube_projection(int face);

/// An ordinary camera. Degrees; the field of view is vertical and `aspect` is width over height.
Projection perspective_projection(double heading, double pitch, double field_of_view, double aspect);

/// The piece of sky that the game's band shows: 64 degrees wide, from 15.4 above to 6.6 below the horizon.
Projection band_projection(double heading);

/// Averages the sky's own number of samples a pixel, and more around its spot.
Image<Colour> render_sky(const Sky& sky, const Projection& projection, Size size);

}  // namespace popt
