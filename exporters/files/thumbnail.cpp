#include "exporters/files/thumbnail.hpp"

namespace popt {

Picture thumbnail_of(const Picture& picture, Size box) {
  const int factor = std::max((picture.size.width + box.width - 1) / box.width,
                              (picture.size.height + box.height - 1) / box.height);
  if (factor <= 1) return picture;
  Image<Rgba> small(std::max(1, picture.size.width / factor), std::max(1, picture.size.height / factor));
  const auto sample_at = [&](int pixel, int half, int limit) {
    return std::min(pixel * factor + (2 * half + 1) * factor / 4, limit - 1);
  };
  const std::size_t pixel_bytes = bytes_per_pixel(picture.type);
  // The 2 x 2 samples of each pixel of a row.
  Picture samples({{2 * small.width, 2}, picture.type, picture.palette},
                  Bytes(4 * pixel_bytes * small.width));
  std::vector<std::size_t> offsets;
  for (int i = 0; i < 2 * small.width; ++i) {
    for (std::size_t byte = 0; byte < pixel_bytes; ++byte)
      offsets.push_back(sample_at(i >> 1, i & 1, picture.size.width) * pixel_bytes + byte);
  }
  bool opaque = true;
  for (int y = 0; y < small.height; ++y) {
    for (int half = 0; half < 2; ++half) {
      const u8* row = &picture.data[sample_at(y, half, picture.size.height) * picture.row_bytes()];
      std::ranges::transform(offsets, &samples.data[half * offsets.size()],
                             [row](std::size_t at) { return row[at]; });
    }
    const Image<Rgba> colours = samples.to_rgba();
    for (int x = 0; x < small.width; ++x) {
      int r = 0, g = 0, b = 0, alpha = 0;
      for (int i = 0; i < 4; ++i) {
        const Rgba c = colours.at(2 * x + (i & 1), i >> 1);
        r += c.r * c.a;
        g += c.g * c.a;
        b += c.b * c.a;
        alpha += c.a;
      }
      const auto mean = [&](int weight) {
        return Rgba{static_cast<u8>(r / weight), static_cast<u8>(g / weight), static_cast<u8>(b / weight),
                    static_cast<u8>(weight / 4)};
      };
      constexpr int solid = 4 * 255;  // Dividing by a constant is far quicker.
      small.at(x, y) = alpha == solid ? mean(solid) : alpha > 0 ? mean(alpha) : Rgba{};
      opaque = opaque && alpha == solid;
    }
  }
  return opaque ? to_picture(small.map([](Rgba c) { return c.rgb(); })) : to_picture(small);
}

}  // namespace popt
