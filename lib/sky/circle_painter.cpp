#include "lib/sky/circle_painter.hpp"

namespace popt {
namespace {

/// A texture with its first row and column repeated at the end, so that a sample never has to wrap.
Image<u32> padded_texture(const Image<Rgba>& texture) {
  Image<u32> padded;  // Sized by hand, as the padding may take it past the limit for pictures.
  padded.width = texture.width + 1;
  padded.height = texture.height + 1;
  padded.pixels.resize(static_cast<std::size_t>(padded.width) * padded.height);
  for (int y = 0; y < padded.height; ++y) {
    const Rgba* source = texture.row(y % texture.height);
    *std::transform(source, source + texture.width, padded.row(y), pack_colour) = pack_colour(*source);
  }
  return padded;
}

class PlainCirclePainter final : public CirclePainter {
 public:
  PlainCirclePainter(std::span<const Image<Rgba>* const> layers, const CircleDirections& directions)
      : directions_(directions) {
    for (const Image<Rgba>* layer : layers) textures_.push_back(padded_texture(*layer));
  }

  void paint(const RowCircles& circles, u32* row) const override {
    for (int left = 0; left < directions_.pixels; left += block) {
      std::array<int, sizeof(u32) * block> sums{};
      for (const SkyCircle& circle : circles) {
        for (int first = left; first < 3 * directions_.pixels; first += directions_.pixels) {
          const std::array<u32, block> colours = samples(circle, first);
          std::transform(sums.begin(), sums.end(), memory_of(colours).begin(), sums.begin(), std::plus());
        }
      }
      std::ranges::transform(sums, reinterpret_cast<u8*>(row + left),
                             [](int sum) { return static_cast<u8>((sum + 4) * ninth_in_65536ths >> 16); });
    }
  }

 private:
  static constexpr int block = CircleDirections::block;

  std::array<u32, block> samples(const SkyCircle& circle, int first) const {
    std::array<u32, block> colours{};
    const auto fade = [&](const u32* from, u32 to, u32 weight) {
      for (int i = 0; i < block; ++i) colours[i] = mix_packed(from[i], to, weight);
    };
    if (circle.backdrop != nullptr) fade(circle.backdrop + first, circle.zenith, circle.to_zenith);
    for (std::size_t i = 0; i < textures_.size(); ++i)
      blend_cloud_circle(textures_[i], circle.layers[i], &directions_.east[first], &directions_.north[first],
                         colours.data(), block);
    if (circle.to_haze > 0) fade(colours.data(), circle.haze, circle.to_haze);
    return colours;
  }

  const CircleDirections& directions_;
  std::vector<Image<u32>> textures_;
};

}  // namespace

std::unique_ptr<CirclePainter> plain_circle_painter(std::span<const Image<Rgba>* const> layers,
                                                    const CircleDirections& directions) {
  return std::make_unique<PlainCirclePainter>(layers, directions);
}

}  // namespace popt
