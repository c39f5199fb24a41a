#include "lib/sky/gradient.hpp"

namespace popt {

std::optional<GradientSky> GradientSky::preset(std::string_view name) {
  const auto with = [](Colour below, Colour above, Colour glow, double tightness) {
    GradientSky sky;
    std::tie(sky.horizon, sky.zenith, sky.sun_colour, sky.sharpness) =
        std::tie(below, above, glow, tightness);
    return sky;
  };
  if (name == "midday") return GradientSky{};
  if (name == "sunset") return with({1, 0.5F, 0.3F}, {0.3F, 0.1F, 0.5F}, {3, 1.8F, 0.9F}, 100);
  if (name == "alien" || name == "alien-world")
    return with({0.8F, 0.3F, 0.8F}, {0.1F, 0, 0.2F}, {1.2F, 4, 2}, 150);
  if (name == "overcast") return with(Colour::grey(0.7), Colour::grey(0.5), {}, 0);
  return std::nullopt;
}

std::vector<Parameter> GradientSky::parameters() {
  return {{"horizon_color", "The colour straight down", &horizon},
          {"zenith_color", "The colour straight up", &zenith},
          {"sun_color", "The colour of the sun's glow and light", &sun_colour},
          {"sun_sharpness", "How tight the glow is", &sharpness},
          {"metallic", "Of land and models", &metallic, 0, 1},
          {"roughness", "Of land and models", &roughness, 0, 1},
          {"sea_metallic", "How much the sea mirrors", &sea_metallic, 0, 1},
          {"sea_roughness", "How wide the sun's glitter is", &sea_roughness, 0, 1}};
}

Colour GradientSky::colour(Vec3 direction) const {
  // Testing the sign first avoids 0 to the power of 0.
  const double towards_sun = std::min(dot(direction, sun), 1.0);
  return mix(horizon, zenith, direction.y * 0.5 + 0.5) +
         sun_colour * (towards_sun > 0 ? std::pow(towards_sun, sharpness) : 0);
}

double highlight(Vec3 normal, Vec3 to_eye, Vec3 to_sun, double roughness) {
  const Vec3 half = to_eye + to_sun;
  return length(half) > 1e-9 ? std::pow(saturate(dot(normal, normalize(half))), 128 - 124 * roughness) : 0;
}

Light GradientSky::shade(Vec3 normal, Vec3 to_eye, double surface_metallic, double surface_roughness) const {
  const Colour diffuse = sun_colour * saturate(dot(normal, sun)) + colour(normal),
               mirrored = colour(reflect(to_eye, normal));
  const Colour specular = sun_colour * highlight(normal, to_eye, sun, surface_roughness) + mirrored;
  // Specular light is tinted by a metal's colour and is 4% otherwise. A metal mirrors the sky once more,
  // untinted.
  return {mix(diffuse, specular, surface_metallic), mix(specular * 0.04, mirrored, surface_metallic)};
}

Light GradientSky::at(const SurfacePoint& point) const {
  return shade(point.normal, point.to_eye, point.is_water ? sea_metallic : metallic,
               point.is_water ? sea_roughness : roughness);
}

}  // namespace popt
