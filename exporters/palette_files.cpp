#include "exporters/palette_files.hpp"

namespace popt {

Picture palette_swatch(const Palette& palette) {
  IndexImage swatch(16 * swatch_cell, 16 * swatch_cell);
  for (int y = 0; y < swatch.height; ++y) {
    for (int x = 0; x < swatch.width; ++x)
      swatch.at(x, y) = static_cast<u8>(y / swatch_cell * 16 + x / swatch_cell);
  }
  return to_picture(std::move(swatch), palette);
}

std::string gimp_palette(const Palette& palette, std::string_view name) {
  std::string text = fmt::format("GIMP Palette\nName: {}\nColumns: 16\n#\n", name);
  for (int i = 0; i < 256; ++i)
    text += fmt::format("{:3} {:3} {:3}\tIndex {}\n", palette[i].r, palette[i].g, palette[i].b, i);
  return text;
}

}  // namespace popt
