#include "exporters/files/palette_files.hpp"

#include "formats/text.hpp"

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

Palette palette_from_swatch(const Picture& swatch) {
  const Image<Rgba> image = swatch.to_rgba();
  const int columns = image.width % 256 == 0 && image.height < 16 ? 256 : 16, rows = 256 / columns;
  if (image.width % columns != 0 || image.height % rows != 0)
    fail("expected a grid of 16 x 16 colours, found {}x{} pixels", image.width, image.height);
  Palette palette;
  for (int i = 0; i < 256; ++i) {
    palette.colours[i] = image
                             .at((2 * (i % columns) + 1) * image.width / (2 * columns),
                                 (2 * (i / columns) + 1) * image.height / (2 * rows))
                             .rgb();
  }
  return palette;
}

Palette parse_gimp_palette(ByteView bytes) {
  std::string text = decode_text_file(bytes);
  std::replace(text.begin(), text.end(), '\t', ' ');
  Palette palette;
  int count = 0, number = 0;
  for (const std::string_view untrimmed : split(text, '\n')) {
    ++number;
    std::string_view line = trim(untrimmed);
    const std::string first = lower_case(line.substr(0, line.find_first_of(": ")));
    if (line.empty() || line[0] == '#' || first == "gimp" || first == "name" || first == "columns" ||
        first == "channels")
      continue;
    const auto level = [&] {
      const std::string_view word = line.substr(0, line.find(' '));
      const auto value = to_number(word);
      if (!value || *value < 0 || *value > 255 || *value != static_cast<int>(*value))
        fail("line {}: expected red, green and blue from 0 to 255, found something else", number);
      line = trim(line.substr(word.size()));
      return static_cast<u8>(*value);
    };
    const Rgb colour{level(), level(), level()};
    if (count++ < 256) palette.colours[count - 1] = colour;
  }
  if (count != 256) fail("expected 256 colours, found {}", count);
  return palette;
}

}  // namespace popt
