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
  bool opaque = true;
  for (int y = 0; y < small.height; ++y) {
    Picture rows(PictureLayout{{picture.size.width, 2}, picture.type, picture.palette});
    for (int half = 0; half < 2; ++half) {
      const u8* row = &picture.data[sample_at(y, half, picture.size.height) * picture.row_bytes()];
      rows.data.insert(rows.data.end(), row, row + picture.row_bytes());
    }
    const Image<Rgba> colours = rows.to_rgba();
    for (int x = 0; x < small.width; ++x) {
      int r = 0, g = 0, b = 0, alpha = 0;
      for (int i = 0; i < 4; ++i) {
        const Rgba c = colours.at(sample_at(x, i & 1, colours.width), i >> 1);
        r += c.r * c.a;
        g += c.g * c.a;
        b += c.b * c.a;
        alpha += c.a;
      }
      if (alpha > 0)
        small.at(x, y) = {static_cast<u8>(r / alpha), static_cast<u8>(g / alpha), static_cast<u8>(b / alpha),
                          static_cast<u8>(alpha / 4)};
      opaque = opaque && alpha == 4 * 255;
    }
  }
  return opaque ? to_picture(small.map([](Rgba c) { return c.rgb(); })) : to_picture(small);
}

}  // namespace popt
