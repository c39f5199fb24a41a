#include "lib/render/tone.hpp"

#include "lib/support/parallel.hpp"
#include "lib/support/rendered.hpp"

namespace popt {
namespace {

double luminance(Colour c) { return 0.2126 * c.r + 0.7152 * c.g + 0.0722 * c.b; }

/// Calls `update(pixel, tap)` for each pixel of `target`. `tap(dx, dy)` samples `source` that many of its own
/// texels away.
template <class Pixel, class Update>
void resample(const Image<Colour>& source, Image<Pixel>& target, bool wraps, Update update) {
  parallel_ranges(target.height, 16, [&](int first, int end) {
    for (int y = first; y < end; ++y) {
      for (int x = 0; x < target.width; ++x) {
        const double u = (x + 0.5) * source.width / target.width,
                     v = (y + 0.5) * source.height / target.height;
        update(target.at(x, y), [&](int dx, int dy) {
          return sample_bilinear(source, u + dx, v + dy, wraps ? Edge::wrap : Edge::clamp);
        });
      }
    }
  });
}

Image<Colour> bloom_down(const Image<Colour>& source, bool is_first, bool wraps) {
  Image<Colour> half(std::max(1, source.width / 2), std::max(1, source.height / 2));
  resample(source, half, wraps, [&](Colour& pixel, auto tap) {
    // Five overlapping boxes of four taps share 13 taps, which lie on a 5 x 5 chessboard.
    std::array<Colour, 25> taps;
    for (int i = 0; i < 25; i += 2) {
      taps[i] = tap(i % 5 - 2, i / 5 - 2);
      if (is_first)
        taps[i] = taps[i] * (std::max(luminance(taps[i]) - 1, 0.0) / std::max(luminance(taps[i]), 1e-4));
    }
    double total = 0;
    for (const int centre : {12, 6, 8, 16, 18}) {
      const Colour box = (taps[centre - 6] + taps[centre - 4] + taps[centre + 4] + taps[centre + 6]) * 0.25;
      // Weighting bright boxes down keeps one hot pixel from flickering.
      const double weight = (centre == 12 ? 0.5 : 0.125) / (is_first ? 1 + luminance(box) : 1);
      pixel += box * weight;
      total += weight;
    }
    pixel = pixel * (1 / total);
  });
  return half;
}

}  // namespace

Image<Colour> bloom_of(const Image<Colour>& light, bool wraps) {
  std::array<Image<Colour>, 5> levels;
  for (int i = 0; i < count_of(levels); ++i)
    levels[i] = bloom_down(i == 0 ? light : levels[i - 1], i == 0, wraps);
  for (int i = count_of(levels) - 1; i > 0; --i) {
    resample(levels[i], levels[i - 1], wraps, [](Colour& pixel, auto tap) {
      for (int k = 0; k < 9; ++k)
        pixel += tap(k % 3 - 1, k / 3 - 1) * ((k % 3 == 1 ? 2 : 1) * (k / 3 == 1 ? 2 : 1) / 16.0);
    });
  }
  return std::move(levels[0]);
}

Rgb Tone::apply(Colour light) const {
  return to_rgb(light.map([&](double value) {
    const double x = std::clamp(value * exposure, 0.0, 1e9);
    // The last is Krzysztof Narkowicz's fit of the ACES curve.
    return linear_to_srgb(saturate(map == ToneMap::clamp ? x
                                   : map == ToneMap::reinhard
                                       ? x / (1 + x)
                                       : x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14)));
  }));
}

Image<Rgb> Tone::apply(const Image<Colour>& light) const {
  Image<Rgb> picture(light.size());
  resample(
      bloom > 0 ? bloom_of(light, wraps) : Image<Colour>(1, 1), picture, wraps, [&](Rgb& pixel, auto tap) {
        pixel =
            apply(light.pixels[&pixel - picture.pixels.data()] + (bloom > 0 ? tap(0, 0) * bloom : Colour{}));
      });
  return picture;
}

}  // namespace popt
