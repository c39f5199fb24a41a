#include "lib/sky/d3d_sky.hpp"

#include "formats/png.hpp"

namespace popt {
namespace {

Image<Rgba> average_down(const Image<Rgba>& image, int factor) {
  if (image.width < factor || image.height < factor) return image;
  Image<Rgba> small(image.width / factor, image.height / factor);
  for (int y = 0; y < small.height; ++y) {
    for (int x = 0; x < small.width; ++x) {
      const auto mean = [&](u8 Rgba::*channel) {
        int sum = factor * factor / 2;
        for (int i = 0; i < factor * factor; ++i)
          sum += image.at(x * factor + i % factor, y * factor + i / factor).*channel;
        return static_cast<u8>(sum / (factor * factor));
      };
      small.at(x, y) = {mean(&Rgba::r), mean(&Rgba::g), mean(&Rgba::b), mean(&Rgba::a)};
    }
  }
  return small;
}

}  // namespace

CloudSky load_d3d_sky(Game& game, const Theme& theme,
                      const std::function<Image<Rgba>(const GameFile&)>& read) {
  const auto part = [&](char letter) {
    return game.find(d3d_sky_file(theme.letter(), letter), theme.near());
  };
  if (part('b') == nullptr) {
    const SkyTexture& texture = theme.sky();
    return {texture, theme.palette()};
  }
  if (part('1') == nullptr || part('2') == nullptr) return CloudSky(read(*part('b')));
  return CloudSky(read(*part('b')), read(*part('1')), read(*part('2')));
}

CloudSky load_d3d_sky(Game& game, const Theme& theme, bool shrunk) {
  return load_d3d_sky(game, theme, [&](const GameFile& file) {
    Image<Rgba> image = game.parse(file, parse_png).to_rgba();
    if (!shrunk) return image;
    if (file.stem().ends_with('b')) return average_down(image, 8);
    const auto four_bits = [](u8 level) { return static_cast<u8>((level >> 4) * 17); };
    return average_down(image, 4).map([&](Rgba c) {
      return Rgba{four_bits(c.r), four_bits(c.g), four_bits(c.b), four_bits(c.a)};
    });
  });
}

}  // namespace popt
