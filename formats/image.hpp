#pragma once

#include "formats/bytes.hpp"
#include "formats/limits.hpp"

namespace popt {

struct Rgb {
  u8 r = 0, g = 0, b = 0;
  bool operator==(const Rgb&) const = default;
};

struct Rgba {
  u8 r = 0, g = 0, b = 0, a = 0;
  bool operator==(const Rgba&) const = default;
  Rgb rgb() const { return {r, g, b}; }
};

constexpr Rgba with_alpha(Rgb colour, int alpha = 255) {
  return {colour.r, colour.g, colour.b, static_cast<u8>(alpha)};
}

struct Size {
  int width = 0, height = 0;
  bool operator==(const Size&) const = default;
};

struct Rectangle {
  int x = 0, y = 0, width = 0, height = 0;
  bool operator==(const Rectangle&) const = default;
};

inline void check_picture_size(i64 width, i64 height) {
  if (width < 0 || height < 0 || width > limits::picture_side || height > limits::picture_side ||
      width * height > limits::picture_pixels) {
    fail("expected a picture of at most {} pixels a side and {} in all, found {}x{}", limits::picture_side,
         limits::picture_pixels, width, height);
  }
}

/// Pixels in rows, top row first.
template <class Pixel>
struct Image {
  int width = 0, height = 0;
  std::vector<Pixel> pixels;

  Image() = default;
  Image(int columns, int rows, Pixel fill = {}) : width(columns), height(rows) {
    check_picture_size(width, height);
    pixels.assign(static_cast<std::size_t>(width) * height, fill);
  }
  explicit Image(Size size, Pixel fill = {}) : Image(size.width, size.height, fill) {}

  Size size() const { return {width, height}; }
  bool empty() const { return pixels.empty(); }
  Pixel* row(int y) { return pixels.data() + static_cast<std::size_t>(y) * width; }
  const Pixel* row(int y) const { return pixels.data() + static_cast<std::size_t>(y) * width; }
  Pixel& at(int x, int y) { return row(y)[x]; }
  const Pixel& at(int x, int y) const { return row(y)[x]; }
  bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width && y < height; }
  bool operator==(const Image&) const = default;

  /// The same picture with `convert` applied to every pixel.
  template <class Convert>
  auto map(Convert convert) const {
    Image<std::invoke_result_t<Convert, Pixel>> result(width, height);
    std::transform(pixels.begin(), pixels.end(), result.pixels.begin(), convert);
    return result;
  }

  /// Copies `source` in with its corner at (x, y). What falls outside is cut off.
  void paste(const Image& source, int x, int y) {
    const int left = std::max(0, -x), right = std::min(source.width, width - x);
    if (left >= right) return;
    for (int j = std::max(0, -y); j < std::min(source.height, height - y); ++j) {
      std::copy(source.row(j) + left, source.row(j) + right, row(y + j) + (x + left));
    }
  }

  Image crop(int x, int y, int columns, int rows) const {
    Image result(columns, rows);
    result.paste(*this, -x, -y);
    return result;
  }
};

/// One palette index, or one table entry, a pixel.
using IndexImage = Image<u8>;

}  // namespace popt
