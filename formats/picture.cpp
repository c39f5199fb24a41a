#include "formats/picture.hpp"

namespace popt {

int bytes_per_pixel(PixelType type) {
  constexpr std::array sizes{1, 1, 2, 3, 4, 8};
  return sizes[static_cast<int>(type)];
}

Image<Rgba> Picture::to_rgba() const {
  Image<Rgba> image(size);
  const int step = bytes_per_pixel(type);
  const auto convert = [&](auto pixel_at) {
    const u8* source = data.data();
    for (Rgba& pixel : image.pixels) {
      pixel = pixel_at(source);
      source += step;
    }
  };
  const auto narrow = [](const u8* p) { return static_cast<u8>(((p[0] << 8 | p[1]) + 128) / 257); };
  switch (type) {
    case PixelType::indexed:
      convert([&](const u8* p) { return *p < palette.size() ? palette[*p] : Rgba{0, 0, 0, 255}; });
      break;
    case PixelType::grey: convert([](const u8* p) { return Rgba{*p, *p, *p, 255}; }); break;
    case PixelType::grey16:
      convert([&](const u8* p) { return Rgba{narrow(p), narrow(p), narrow(p), 255}; });
      break;
    case PixelType::rgb: convert([](const u8* p) { return Rgba{p[0], p[1], p[2], 255}; }); break;
    case PixelType::rgba:
      std::copy_n(data.data(), step * image.pixels.size(), reinterpret_cast<u8*>(image.pixels.data()));
      break;
    case PixelType::rgba16:
      convert([&](const u8* p) { return Rgba{narrow(p), narrow(p + 2), narrow(p + 4), narrow(p + 6)}; });
      break;
  }
  return image;
}

PictureLayout indexed_layout(Size size, const Palette& palette, std::optional<u8> transparent) {
  PictureLayout layout{size, PixelType::indexed};
  for (const Rgb colour : palette.colours) layout.palette.push_back(with_alpha(colour));
  if (transparent) layout.palette[*transparent].a = 0;
  return layout;
}

Picture to_picture(IndexImage indices, const Palette& palette, std::optional<u8> transparent) {
  return {indexed_layout(indices.size(), palette, transparent), std::move(indices.pixels)};
}

Picture to_picture(const Image<Rgb>& image) {
  return {{image.size(), PixelType::rgb}, to_bytes(memory_of(image.pixels))};
}

Picture to_picture(const Image<Rgba>& image) {
  return {{image.size(), PixelType::rgba}, to_bytes(memory_of(image.pixels))};
}

Picture to_picture(const Image<u16>& grey) {
  Picture picture(PictureLayout{grey.size(), PixelType::grey16});
  for (const u16 value : grey.pixels) {
    picture.data.push_back(static_cast<u8>(value >> 8));
    picture.data.push_back(static_cast<u8>(value));
  }
  return picture;
}

Picture grey_picture(IndexImage grey) { return {{grey.size(), PixelType::grey}, std::move(grey.pixels)}; }

}  // namespace popt
