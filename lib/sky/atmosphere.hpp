#pragma once

#include <optional>

#include "lib/sky/parameters.hpp"

/// Light scattered by a planet's air, after Sébastien Hillaire, "A Scalable and Production Ready Sky and
/// Atmosphere Rendering Technique" (2020). Lengths are km. Geometry is in doubles: a float near 6360 steps by
/// 0.5 m.
namespace popt {

/// The defaults are the Earth's.
struct AtmosphereSettings {
  double planet_radius = 6360, thickness = 100;
  Colour rayleigh{5.802e-3F, 13.558e-3F, 33.1e-3F};
  double rayleigh_height = 8;
  Colour mie_scattering = Colour::grey(3.996e-3), mie_absorption = Colour::grey(0.444e-3);
  double mie_height = 1.2, mie_anisotropy = 0.8;
  Colour ozone{0.650e-3F, 1.881e-3F, 0.085e-3F};
  double ozone_height = 25, ozone_width = 15;
  Colour ground_albedo;
  double horizon_fade = 1;

  double altitude = 0.001;
  Vec3 sun = direction_at(0, 0.5 * 180 / pi);
  double sun_intensity = 20, sun_radius = 0.00465, disc_brightness = 10;
  double cell_size = 0.025;

  /// Each is a height of the sun.
  static constexpr std::array<std::string_view, 4> presets{"midday", "sunset", "twilight", "noon"};
  static std::optional<AtmosphereSettings> preset(std::string_view name);
  std::vector<Parameter> parameters();
};

/// What arrives along a ray for each unit of sunlight. The phase functions are left out of the single
/// scattering, so that a coarse table of it still gives a sharp halo.
struct Scattered {
  Colour rayleigh, mie;
  Colour rest;  ///< Multiple scattering, and the ground.

  Scattered operator+(const Scattered& o) const {
    return {rayleigh + o.rayleigh, mie + o.mie, rest + o.rest};
  }
  Scattered operator-(const Scattered& o) const {
    return {rayleigh - o.rayleigh, mie - o.mie, rest - o.rest};
  }
  Scattered operator*(double k) const { return {rayleigh * k, mie * k, rest * k}; }
};

/// The medium and its two tables, which do not depend on the sun or the camera.
class Atmosphere {
 public:
  explicit Atmosphere(const AtmosphereSettings& settings);

  const Image<Colour>& transmittance_table() const { return transmittance_; }
  const Image<Colour>& multiple_scattering_table() const { return multiple_; }

  /// Of a ray that reaches space; `up` is the cosine of its angle from the zenith.
  Colour transmittance(double height, double up) const;
  /// The same with the planet's shadow and the fade at the horizon.
  Colour sunlight(double height, double up) const;
  /// The light of second and higher orders, to be multiplied by the scattering coefficient.
  Colour multiple_scattering(double height, double sun_up) const;
  /// Per km.
  Colour extinction(double height) const { return medium(height).extinction; }
  /// The `up` of a ray that grazes the ground.
  double horizon(double height) const;

  Scattered march(double height, Vec3 direction, Vec3 sun, int steps = 32) const;
  /// Applies the phase functions. `towards_sun` is the cosine of the angle to the sun.
  Colour radiance(const Scattered& light, double towards_sun) const;

 private:
  struct Medium {
    Colour rayleigh, mie, extinction;
  };
  Medium medium(double height) const;
  template <class Visit>
  Colour walk(double height, Vec3 direction, Vec3 sun, int steps, Visit visit) const;
  Colour ground_light(double height, Vec3 direction, Vec3 sun) const;
  void fill_transmittance();
  void fill_multiple_scattering();

  AtmosphereSettings s_;
  double top_, tangent_;  ///< The radius of the air, and the distance from its top to the horizon.
  Image<Colour> transmittance_{256, 64}, multiple_{32, 32};
};

}  // namespace popt
