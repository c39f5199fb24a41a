#pragma once

#include "lib/sky/atmosphere.hpp"
#include "lib/sky/lighting.hpp"
#include "lib/sky/sky.hpp"

namespace popt {

/// The atmosphere from one altitude under one sun. Rays are marched once, into a sky-view table.
class AtmosphereSky final : public Sky, public Lighting {
 public:
  explicit AtmosphereSky(const AtmosphereSettings& settings);

  const Atmosphere& atmosphere() const { return air_; }
  /// The table's radiance. Columns run from the sun's azimuth to its opposite, and rows from the zenith to
  /// the nadir.
  Image<Colour> sky_view() const;

  Colour colour(Vec3 direction) const override { return surroundings(direction) + disc(direction); }
  Colour surroundings(Vec3 direction) const override;
  bool is_linear() const override { return true; }
  int samples() const override { return 1; }
  std::optional<Spot> spot() const override { return Spot{s_.sun, disc_edge * s_.sun_radius}; }

  Light at(const SurfacePoint& point) const override;
  Light through_air(const Light& light, const SurfacePoint& point) const override;

 private:
  static constexpr double disc_edge = 1.2;  ///< In radii: where its soft rim ends.

  Vec3 table_direction(int half, int x, int y) const;
  Colour disc(Vec3 direction) const;

  AtmosphereSettings s_;
  Atmosphere air_;
  double horizon_, disc_cosine_;
  Vec3 sunward_;  ///< Level, and of length 1.
  /// Above the horizon and below it, kept apart so that it stays sharp.
  std::array<Image<Scattered>, 2> halves_;
  Colour sunlight_;
  std::array<Colour, 6> ambient_;  ///< On faces that look along +x, -x, +y, -y, +z and -z.
};

}  // namespace popt
