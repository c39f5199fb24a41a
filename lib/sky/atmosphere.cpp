#include "lib/sky/atmosphere.hpp"

#include "lib/support/parallel.hpp"

namespace popt {
namespace {

double root_or_zero(double x) { return std::sqrt(std::max(x, 0.0)); }

/// Half the chord that a ray from `radius` cuts through a sphere; 0 if it misses.
double half_chord(double radius, double up, double sphere) {
  return root_or_zero(radius * radius * (up * up - 1) + sphere * sphere);
}

Colour attenuation(Colour optical_depth) {
  return optical_depth.map([](float depth) { return std::exp(-depth); });
}

/// Steps grow with the square of their number, because the haze is all in the first kilometres.
double step_edge(int i, int steps) {
  return static_cast<double>(i) * i / (static_cast<double>(steps) * steps);
}

}  // namespace

std::optional<AtmosphereSettings> AtmosphereSettings::preset(std::string_view name) {
  constexpr std::array elevations{60.0, 2.0, -3.0, 60.0};
  const auto found = std::find(presets.begin(), presets.end(), name);
  if (found == presets.end()) return std::nullopt;
  return AtmosphereSettings{.horizon_fade = name == "twilight" ? 0.0 : 1.0,
                            .sun = direction_at(0, elevations[found - presets.begin()])};
}

std::vector<Parameter> AtmosphereSettings::parameters() {
  return {{"altitude", "Of the camera, in km", &altitude},
          {"ground_albedo", "How much light the planet reflects", &ground_albedo, 0, 1},
          {"sun_intensity", "The sun's light above the air", &sun_intensity},
          {"sun_radius", "Of its disc, in radians", &sun_radius, 1e-4, 0.5},
          {"disc_brightness", "Of the disc; 18000 gives it the sun's whole energy", &disc_brightness},
          {"horizon_fade", "1 dims a low sun; 0 gives real twilight", &horizon_fade, 0, 1},
          {"planet_radius", "km", &planet_radius, 1},
          {"atmosphere_height", "km", &thickness, 0.1, 1e4},
          {"rayleigh", "Scattering by air, per km", &rayleigh, 0, 100},
          {"rayleigh_height", "Its scale height, km", &rayleigh_height, 0.001},
          {"mie_scattering", "Scattering by haze, per km", &mie_scattering, 0, 100},
          {"mie_absorption", "Absorption by haze, per km", &mie_absorption, 0, 100},
          {"mie_height", "Its scale height, km", &mie_height, 0.001},
          {"mie_g", "How much haze scatters forwards", &mie_anisotropy, -0.999, 0.999},
          {"ozone", "Absorption by ozone, per km", &ozone, 0, 100},
          {"ozone_height", "The middle of the ozone layer, km", &ozone_height},
          {"ozone_width", "From its middle to its edge, km", &ozone_width, 0.001},
          {"cell_km", "A cell's size in a view's haze", &cell_size}};
}

Atmosphere::Atmosphere(const AtmosphereSettings& settings)
    : s_(settings),
      top_(s_.planet_radius + s_.thickness),
      tangent_(std::sqrt(top_ * top_ - s_.planet_radius * s_.planet_radius)) {
  fill_transmittance();
  fill_multiple_scattering();
}

Atmosphere::Medium Atmosphere::medium(double height) const {
  height = std::max(height, 0.0);
  const double haze = std::exp(-height / s_.mie_height),
               ozone = std::max(0.0, 1 - std::abs(height - s_.ozone_height) / s_.ozone_width);
  const Colour rayleigh = s_.rayleigh * std::exp(-height / s_.rayleigh_height),
               mie = s_.mie_scattering * haze;
  return {rayleigh, mie, rayleigh + mie + s_.mie_absorption * haze + s_.ozone * ozone};
}

double Atmosphere::horizon(double height) const {
  const double ratio = s_.planet_radius / (s_.planet_radius + std::max(height, 0.0));
  return -root_or_zero(1 - ratio * ratio);
}

// A row is the distance to the horizon, and a column the ray's length between straight up and that horizon.
void Atmosphere::fill_transmittance() {
  constexpr int steps = 40;
  parallel_for(transmittance_.height, [&](int y) {
    const double to_horizon = tangent_ * (y + 0.5) / transmittance_.height,
                 radius = std::hypot(to_horizon, s_.planet_radius);
    for (int x = 0; x < transmittance_.width; ++x) {
      const double path = mix(top_ - radius, to_horizon + tangent_, (x + 0.5) / transmittance_.width);
      const double up = (tangent_ * tangent_ - to_horizon * to_horizon - path * path) / (2 * radius * path);
      Colour depth;
      for (int i = 0; i < steps; ++i) {
        const double from = path * step_edge(i, steps), to = path * step_edge(i + 1, steps),
                     t = (from + to) / 2;
        depth += extinction(root_or_zero(radius * radius + 2 * radius * up * t + t * t) - s_.planet_radius) *
                 (to - from);
      }
      transmittance_.at(x, y) = attenuation(depth);
    }
  });
}

Colour Atmosphere::transmittance(double height, double up) const {
  double radius = s_.planet_radius + std::max(height, 0.0);
  if (radius > top_) {  // From space, only what lies past the ray's entry counts.
    const double inside = half_chord(radius, up, top_);
    if (up >= 0 || inside == 0) return {1, 1, 1};
    up = -inside / top_;
    radius = top_;
  }
  const double to_horizon = root_or_zero(radius * radius - s_.planet_radius * s_.planet_radius),
               path = half_chord(radius, up, top_) - radius * up;
  const double across = (path - (top_ - radius)) / (to_horizon + tangent_ - (top_ - radius));
  return sample_bilinear(transmittance_, across * transmittance_.width,
                         to_horizon / tangent_ * transmittance_.height);
}

Colour Atmosphere::sunlight(double height, double up) const {
  if (up < horizon(height)) return {};
  return transmittance(height, up) * mix(1.0, saturate(10 * up + 0.5), s_.horizon_fade);
}

/// Calls `visit(medium, height, sun_up, weight)` for each step of a ray, and returns its transmittance.
/// The weight integrates the transmittance over the step exactly, taking the medium as uniform in it.
template <class Visit>
Colour Atmosphere::walk(double height, Vec3 direction, Vec3 sun, int steps, Visit visit) const {
  const double radius = s_.planet_radius + height, closest = -radius * direction.y,
               in_air = half_chord(radius, direction.y, top_);
  const double start = std::max(0.0, closest - in_air);
  const double end = direction.y < horizon(height)
                         ? closest - half_chord(radius, direction.y, s_.planet_radius)
                         : closest + in_air;
  Colour through{1, 1, 1};
  for (int i = 0; i < steps && end > start; ++i) {
    const double from = mix(start, end, step_edge(i, steps)),
                 span = mix(start, end, step_edge(i + 1, steps)) - from;
    const Vec3 point = Vec3{0, radius, 0} + direction * (from + span / 2);
    const double distance = length(point);
    const Medium air = medium(distance - s_.planet_radius);
    const Colour depth = air.extinction * span, kept = attenuation(depth);
    const Colour mean_kept = depth.map([](float d) { return d > 1e-6F ? -std::expm1(-d) / d : 1; });
    visit(air, distance - s_.planet_radius, dot(point, sun) / distance, through * mean_kept * span);
    through = through * kept;
  }
  return through;
}

Colour Atmosphere::ground_light(double height, Vec3 direction, Vec3 sun) const {
  if (direction.y >= horizon(height)) return {};
  const double radius = s_.planet_radius + height;
  const Vec3 point = Vec3{0, radius, 0} +
                     direction * (-radius * direction.y - half_chord(radius, direction.y, s_.planet_radius));
  const double sun_up = dot(normalize(point), sun);
  return s_.ground_albedo * sunlight(0, sun_up) * (saturate(sun_up) / pi);
}

// Light scattered twice, from 64 directions, and the share `again` that is scattered once more. The higher
// orders are then a geometric series.
void Atmosphere::fill_multiple_scattering() {
  parallel_for(multiple_.height, [&](int y) {
    const double height = std::max(0.01, s_.thickness * y / (multiple_.height - 1));
    for (int x = 0; x < multiple_.width; ++x) {
      const double sun_up = 2.0 * x / (multiple_.width - 1) - 1;
      const Vec3 sun{0, sun_up, root_or_zero(1 - sun_up * sun_up)};
      Colour second, again;
      // The other half of the azimuths mirrors these.
      constexpr int rings = 8, azimuths = 4;
      for (int ring = 0; ring < rings; ++ring) {
        for (int i = 0; i < azimuths; ++i) {
          const double up = 1 - (ring + 0.5) / 4;
          const Vec3 direction = direction_at(45 * (i + 0.5), 0) * root_or_zero(1 - up * up) + Vec3{0, up, 0};
          const Colour through =
              walk(height, direction, sun, 20, [&](const Medium& air, double at, double lit, Colour weight) {
                const Colour scattered = (air.rayleigh + air.mie) * weight;
                second += scattered * sunlight(at, lit) * (1 / (4 * pi));
                again += scattered;
              });
          second += through * ground_light(height, direction, sun);
        }
      }
      constexpr double share = 1.0 / (rings * azimuths);
      multiple_.at(x, y) =
          second * share / again.map([](double sum) { return std::max(1 - sum * share, 1e-3); });
    }
  });
}

Colour Atmosphere::multiple_scattering(double height, double sun_up) const {
  return sample_bilinear(multiple_, (sun_up + 1) / 2 * (multiple_.width - 1) + 0.5,
                         height / s_.thickness * (multiple_.height - 1) + 0.5);
}

Scattered Atmosphere::march(double height, Vec3 direction, Vec3 sun, int steps) const {
  Scattered light;
  const Colour through =
      walk(height, direction, sun, steps, [&](const Medium& air, double at, double sun_up, Colour weight) {
        const Colour direct = sunlight(at, sun_up) * weight;
        light = light + Scattered{air.rayleigh * direct, air.mie * direct,
                                  (air.rayleigh + air.mie) * multiple_scattering(at, sun_up) * weight};
      });
  light.rest += through * ground_light(height, direction, sun);
  return light;
}

Colour Atmosphere::radiance(const Scattered& light, double towards_sun) const {
  // Rayleigh's phase function, and Henyey and Greenstein's.
  const double g = s_.mie_anisotropy, spread = 1 + g * g - 2 * g * std::clamp(towards_sun, -1.0, 1.0);
  return light.rayleigh * (3 / (16 * pi) * (1 + towards_sun * towards_sun)) +
         light.mie * ((1 - g * g) / (4 * pi * spread * std::sqrt(spread))) + light.rest;
}

}  // namespace popt
