#pragma once

#include <optional>

#include "formats/palette.hpp"

namespace popt {

/// 16-bit samples are big-endian, as in PNG.
enum class PixelType : u8 { indexed, grey, grey16, rgb, rgba, rgba16 };

int bytes_per_pixel(PixelType type);

/// What a picture is, without its pixels.
struct PictureLayout {
  Size size;
  PixelType type = PixelType::rgb;
  std::vector<Rgba> palette;  ///< For `indexed`.

  std::size_t row_bytes() const { return static_cast<std::size_t>(size.width) * bytes_per_pixel(type); }
  bool operator==(const PictureLayout&) const = default;
};

/// A picture in any of the forms that PNG files take here.
struct Picture : PictureLayout {
  Bytes data;

  Picture() = default;
  Picture(PictureLayout layout, Bytes pixels = {})
      : PictureLayout(std::move(layout)), data(std::move(pixels)) {}

  Image<Rgba> to_rgba() const;
  bool operator==(const Picture&) const = default;
};

PictureLayout indexed_layout(Size size, const Palette& palette, std::optional<u8> transparent = {});
Picture to_picture(IndexImage indices, const Palette& palette, std::optional<u8> transparent = {});
Picture to_picture(const Image<Rgb>& image);
Picture to_picture(const Image<Rgba>& image);
Picture to_picture(const Image<u16>& grey);
Picture grey_picture(IndexImage grey);

}  // namespace popt
