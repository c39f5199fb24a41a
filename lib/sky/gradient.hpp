#pragma once

#include "lib/sky/parameters.hpp"
#include "lib/sky/sky_source.hpp"

namespace popt {

/// A blend from straight down to straight up, with a glow around the sun. The defaults are `midday`. Linear
/// light.
struct GradientSky final : Sky, Lighting {
  Colour horizon{0.7F, 0.8F,
                 0.9F};  ///< Really the colour straight down; the horizon shows the mean of the two.
  Colour zenith{0.3F, 0.5F, 0.9F};
  Colour sun_colour{2, 1.9F, 1.8F};
  double sharpness = 200;
  Vec3 sun = normalize({0.3, 0.8, 0.5});
  double metallic = 0, roughness = 0.8;
  double sea_metallic = 0.2, sea_roughness = 0.1;

  static constexpr std::array<std::string_view, 4> presets{"midday", "sunset", "alien", "overcast"};
  static std::optional<GradientSky> preset(std::string_view name);
  std::vector<Parameter> parameters();

  Colour colour(Vec3 direction) const override;
  bool is_linear() const override { return true; }
  int samples() const override { return 1; }

  /// PBR-lite: diffuse, ambient, highlight and reflection.
  Light shade(Vec3 normal, Vec3 to_eye, double surface_metallic, double surface_roughness) const;
  Light at(const SurfacePoint& point) const override;
};

/// The mirror image of `to_eye` about `normal`.
inline Vec3 reflect(Vec3 to_eye, Vec3 normal) { return normal * (2 * dot(normal, to_eye)) - to_eye; }
/// Blinn's highlight, which is wider the rougher the surface.
double highlight(Vec3 normal, Vec3 to_eye, Vec3 to_sun, double roughness);

/// A source for a sky that does not change with time, and lights the land itself.
template <class Model>
class StillSource final : public SkySource {
 public:
  explicit StillSource(std::shared_ptr<const Model> model) : model_(std::move(model)) {}
  std::shared_ptr<const Sky> sky(const SkyMoment&) const override { return model_; }
  std::shared_ptr<const Lighting> lighting(const SkyMoment&) const override { return model_; }

 private:
  std::shared_ptr<const Model> model_;
};

}  // namespace popt
