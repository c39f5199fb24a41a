#include "lib/sky/cloud_sky.hpp"

#include "lib/support/fixed.hpp"

namespace popt {
namespace {

Colour mean_of_rows(const Image<Rgba>& image, int first, int end) {
  std::array<i64, 3> sum{};
  for (const Rgba* pixel = image.row(first); pixel != image.row(end); ++pixel) {
    sum = {sum[0] + pixel->r, sum[1] + pixel->g, sum[2] + pixel->b};
  }
  const auto mean = [&](int k) {
    return static_cast<float>(static_cast<double>(sum[k]) / (255.0 * image.width * (end - first)));
  };
  return {mean(0), mean(1), mean(2)};
}

}  // namespace

CloudSky::CloudSky(const SkyTexture& texture, const Palette& palette) {
  Image<Rgba> colours = texture.indices.map([&](u8 index) { return with_alpha(palette[index]); });
  if (!texture.is_tile()) {
    *this = CloudSky(std::move(colours));
    return;
  }
  haze_ = mean_of_rows(colours, 0, colours.height);
  layers_.push_back({std::move(colours)});
}

CloudSky::CloudSky(Image<Rgba> backdrop, Image<Rgba> first_layer, Image<Rgba> second_layer)
    : backdrop_(std::move(backdrop)),
      zenith_(mean_of_rows(backdrop_, 0, 1)),
      haze_(mean_of_rows(backdrop_, backdrop_.height - 1, backdrop_.height)) {
  if (first_layer.empty() || second_layer.empty()) return;
  // Negative heights, because the lens table's offsets have the opposite sign to the software sky's.
  layers_.push_back({std::move(first_layer), -160, 5.0 / 16});
  layers_.push_back({std::move(second_layer), -208, 0.5});
}

CloudSky::Latitude CloudSky::latitude(double up, double level) const {
  const double slope = up / std::max(level, 1e-12), row = saturate((141 - 512 * slope) / 200);
  return {row, ease(slope - 0.25), backdrop_.empty() ? 1 : 1 - 160 * row / 255,
          ease(8 * (-slope - 1.0 / 16))};
}

CloudSky::Longitude CloudSky::longitude(double x, double z) {
  constexpr double tangent_of_1 = 1.5574077246549023;
  const double angle = exact::atan2(x, z);
  const double tangent = std::abs(angle) < 1 && z > 0 ? x / z : std::clamp(angle, -1.0, 1.0) * tangent_of_1;
  return {0.5 + 0.8 * tangent, ease(std::abs(angle) - 0.5)};
}

std::array<double, 2> CloudSky::layer_position(const CloudLayer& layer, Vec3 direction) const {
  const auto [x, y, z] = direction;
  const double k = layer.reach(y, std::sqrt(x * x + z * z)), s = sine(pose.angle), c = cosine(pose.angle);
  return {((pose.u & 0xFFFF) + k * (x * c + z * s)) / 65536,
          ((pose.v & 0xFFFF) + k * (z * c - x * s)) / 65536};
}

Colour CloudSky::colour(Vec3 direction) const {
  const Latitude at = latitude(direction.y, std::sqrt(direction.x * direction.x + direction.z * direction.z));
  if (at.to_haze >= 1) return haze_;
  Colour result;
  if (!backdrop_.empty()) {
    const auto backdrop = [&](double column) {
      return sample_texture(backdrop_, column, at.backdrop_row, Edge::clamp).colour;
    };
    const Longitude around = longitude(direction.x, direction.z);
    result = mix(backdrop(around.backdrop_column), mix(backdrop(0), backdrop(1), 0.5), around.to_sides);
    result = mix(result, zenith_, at.to_zenith);
  }
  for (const CloudLayer& layer : layers_) {
    const auto [u, v] = layer_position(layer, direction);
    const Texel cloud = sample_texture(layer.texture, u, v, Edge::wrap);
    result = mix(result, cloud.colour, cloud.alpha * at.cloud_opacity);
  }
  return mix(result, haze_, at.to_haze);
}

}  // namespace popt
