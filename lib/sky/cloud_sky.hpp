#pragma once

#include "formats/palette.hpp"
#include "formats/picture.hpp"
#include "formats/sky_texture.hpp"
#include "lib/sky/pose.hpp"
#include "lib/sky/sky.hpp"

namespace popt {

/// A repeating picture on a ceiling that droops equally in all directions. Both figures are in texels of a
/// 512-texel tile, fitted to the game's band.
struct CloudLayer {
  Image<Rgba> texture;
  double height = 134.5, droop = 0.25;

  /// Tiles of ceiling for each unit of direction, given its upward and its level part.
  double reach(double up, double level) const {
    return height / 512 / std::max(up + droop * level, std::sqrt(up * up + level * level) / 64);
  }
};

/// The game's skies extended over the whole sphere, which is this project's own construction: the game draws
/// only a band. Longitude never enters the clouds, so there is no seam and no pinch.
class CloudSky final : public Sky {
 public:
  /// The software sky: its tile as one opaque ceiling, or its still picture as a backdrop.
  CloudSky(const SkyTexture& texture, const Palette& palette);
  /// The Direct3D sky: a backdrop and, if both are given, two cloud layers.
  explicit CloudSky(Image<Rgba> backdrop, Image<Rgba> first_layer = {}, Image<Rgba> second_layer = {});

  SkyPose pose;

  Colour colour(Vec3 direction) const override;
  /// `render_sky` with the panorama projection to within 2 levels, many times faster, and the same on every
  /// machine.
  Image<Rgb> panorama(Size size) const;
  /// The same, ready to be written.
  Picture panorama_picture(Size size) const;

  /// Where a direction meets a layer, in tiles.
  std::array<double, 2> layer_position(const CloudLayer& layer, Vec3 direction) const;
  const Image<Rgba>& backdrop() const { return backdrop_; }
  const std::vector<CloudLayer>& layers() const { return layers_; }

 private:
  friend class CloudPanorama;

  /// What depends only on how steeply a direction rises.
  struct Latitude {
    double backdrop_row, to_zenith, cloud_opacity, to_haze;
  };
  /// What depends only on which way it points.
  struct Longitude {
    double backdrop_column, to_sides;
  };
  Latitude latitude(double up, double level) const;
  static Longitude longitude(double x, double z);

  Image<Rgba> backdrop_;
  std::vector<CloudLayer> layers_;
  Colour zenith_, haze_;
};

}  // namespace popt
