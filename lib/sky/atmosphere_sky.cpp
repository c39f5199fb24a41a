#include "lib/sky/atmosphere_sky.hpp"

#include "lib/sky/gradient.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

constexpr Size sky_view_half{48, 128};
/// The game's colours were painted to be shown as they are. As reflectances they would be far too high.
constexpr double painted_albedo = 0.3;

}  // namespace

AtmosphereSky::AtmosphereSky(const AtmosphereSettings& settings)
    : s_(settings),
      air_(settings),
      horizon_(air_.horizon(s_.altitude)),
      disc_cosine_(std::cos(disc_edge * s_.sun_radius)),
      sunward_(std::hypot(s_.sun.x, s_.sun.z) > 1e-9 ? normalize({s_.sun.x, 0, s_.sun.z}) : Vec3{0, 0, 1}),
      sunlight_(air_.sunlight(s_.altitude, s_.sun.y) * s_.sun_intensity) {
  // From high up, the dense air is at a ray's far end, where the steps are longest.
  const int steps = s_.altitude > 1.5 * s_.rayleigh_height ? 128 : 32;
  for (int half = 0; half < 2; ++half) {
    halves_[half] = Image<Scattered>(sky_view_half);
    parallel_for(sky_view_half.height, [&](int y) {
      for (int x = 0; x < sky_view_half.width; ++x)
        halves_[half].at(x, y) = air_.march(s_.altitude, table_direction(half, x, y), s_.sun, steps);
    });
  }
  // Equal shares of the upper half of the sphere, each weighted by its cosine to a face.
  constexpr int rings = 16, spokes = 32;
  for (int ring = 0; ring < rings; ++ring) {
    for (int spoke = 0; spoke < spokes; ++spoke) {
      const Vec3 d = direction_at(360.0 * spoke / spokes, std::asin((ring + 0.5) / rings) * 180 / pi);
      const std::array cosines{d.x, -d.x, d.y,
                               0.1, d.z,  -d.z};  // Undersides get what the ground throws back.
      for (int face = 0; face < 6; ++face)
        ambient_[face] += surroundings(d) * (2 * saturate(cosines[face]) / (rings * spokes));
    }
  }
}

// Rows crowd towards the horizon, where the sky changes fastest, and columns towards the sun.
Vec3 AtmosphereSky::table_direction(int half, int x, int y) const {
  const double across = static_cast<double>(x) / (sky_view_half.width - 1),
               away = std::max(static_cast<double>(y), 0.01) / (sky_view_half.height - 1);
  const double up = mix(horizon_, half == 0 ? 1.0 : -1.0, away * away), ahead = 1 - 2 * across * across;
  const Vec3 level =
      sunward_ * ahead + Vec3{sunward_.z, 0, -sunward_.x} * std::sqrt(saturate(1 - ahead * ahead));
  return level * std::sqrt(saturate(1 - up * up)) + Vec3{0, up, 0};
}

Colour AtmosphereSky::surroundings(Vec3 direction) const {
  const int half = direction.y >= horizon_ ? 0 : 1;
  const double level = std::sqrt(direction.x * direction.x + direction.z * direction.z);
  const double across = std::sqrt(saturate(0.5 - 0.5 * dot(direction, sunward_) / std::max(level, 1e-12)));
  const double away = std::sqrt(saturate((direction.y - horizon_) / ((half == 0 ? 1 : -1) - horizon_)));
  const Scattered light = sample_bilinear(halves_[half], across * (sky_view_half.width - 1) + 0.5,
                                          away * (sky_view_half.height - 1) + 0.5, Edge::clamp, Edge::clamp,
                                          [](const Scattered& entry) { return entry; });
  return air_.radiance(light, dot(direction, s_.sun)) * s_.sun_intensity;
}

Colour AtmosphereSky::disc(Vec3 direction) const {
  // Each ray is tested against the ground, so the sun sets by degrees.
  if (dot(direction, s_.sun) < disc_cosine_ || direction.y < horizon_) return {};
  const double radii = length(direction - s_.sun) / s_.sun_radius;
  const double limb = 1 - 0.6 * (1 - std::sqrt(saturate(1 - radii * radii))),
               rim = ease((disc_edge - radii) / 0.3);
  return air_.transmittance(s_.altitude, direction.y) * (s_.disc_brightness * s_.sun_intensity * limb * rim);
}

Image<Colour> AtmosphereSky::sky_view() const {
  Image<Colour> image(sky_view_half.width, 2 * sky_view_half.height);
  for (int row = 0; row < image.height; ++row) {
    const int half = row / sky_view_half.height,
              y = half == 0 ? sky_view_half.height - 1 - row : row - sky_view_half.height;
    for (int x = 0; x < image.width; ++x)
      image.at(x, row) =
          air_.radiance(halves_[half].at(x, y), dot(table_direction(half, x, y), s_.sun)) * s_.sun_intensity;
  }
  return image;
}

Light AtmosphereSky::at(const SurfacePoint& point) const {
  const Vec3 n = point.normal;
  const Colour ambient = ambient_[n.x < 0 ? 1 : 0] * (n.x * n.x) + ambient_[n.y < 0 ? 3 : 2] * (n.y * n.y) +
                         ambient_[n.z < 0 ? 5 : 4] * (n.z * n.z);
  // The sun's share is scaled down more than the sky's, which stands in for light bounced off the land.
  const Colour diffuse = sunlight_ * (painted_albedo * saturate(dot(n, s_.sun)) / pi) + ambient;
  if (!point.is_water) return {diffuse, {}};
  // Schlick's approximation of how much water mirrors.
  const double mirrored = 0.02 + 0.98 * std::pow(1 - saturate(dot(n, point.to_eye)), 5);
  Vec3 skyward = reflect(point.to_eye, n);
  skyward.y = std::abs(skyward.y);
  return {diffuse * (1 - mirrored),
          (surroundings(skyward) + sunlight_ * highlight(n, point.to_eye, s_.sun, 0)) * mirrored};
}

Light AtmosphereSky::through_air(const Light& light, const SurfacePoint& point) const {
  // Over a level's few kilometres the air is uniform, so what it takes away it replaces with the horizon's
  // light.
  const Colour kept = (air_.extinction(s_.altitude) * (point.distance * s_.cell_size)).map([](float depth) {
    return std::exp(-depth);
  });
  const Colour horizon = surroundings(normalize({-point.to_eye.x, 1e-3, -point.to_eye.z}));
  return {light.gain * kept, light.glow * kept + horizon * (Colour{1, 1, 1} - kept)};
}

}  // namespace popt
