#include "exporters/assets/common/table_import.hpp"

#include "exporters/files/palette_files.hpp"
#include "exporters/files/picture_reader.hpp"
#include "exporters/files/png_writer.hpp"
#include "formats/png.hpp"

namespace popt {
namespace {

Palette import_swatch(Workbench& bench, const std::string& path) {
  return bench.read(path, [&](ByteView bytes) {
    const Picture picture = parse_picture(bytes);
    const Palette palette = palette_from_swatch(picture);
    const Image<Rgba> image = picture.to_rgba();
    int stray = 0;
    for (int y = 0; y < image.height && image.height >= 16 && !is_lossy_picture(bytes); ++y) {
      for (int x = 0; x < image.width; ++x)
        stray += image.at(x, y).rgb() != palette[y * 16 / image.height * 16 + x * 16 / image.width] ? 1 : 0;
    }
    if (stray > 0)
      bench.warn(
          path,
          fmt::format(
              "{} pixels differ from the middle of their square, which alone counts; fill whole squares",
              stray));
    return palette;
  });
}

}  // namespace

IndexImage import_table(Workbench& bench, const std::string& path, const ColourCode& code,
                        const std::optional<IndexImage>& stored, std::initializer_list<Size> sizes) {
  return bench.read(path, [&](ByteView bytes) {
    PictureImporter importer = PictureImporter::from_file(bytes);
    const Size size = importer.size();
    if (std::find(sizes.begin(), sizes.end(), size) == sizes.end())
      fail("expected {}x{} pixels, found {}x{}", sizes.begin()->width, sizes.begin()->height, size.width,
           size.height);
    const auto clear = std::ranges::count_if(importer.colours().pixels, [](Rgba c) { return c.a != 255; });
    if (clear > 0 && !code.has_holes)
      bench.warn(
          path, fmt::format("{} pixels are see-through, which this picture cannot be; their colours are used",
                            clear));
    const Sprite before = stored.value_or(IndexImage()).map([&](u8 index) {
      return code.has_holes && index == 0 ? undrawn : i16{index};
    });
    const Sprite values = importer.cut({0, 0, size.width, size.height}, code, &before);
    bench.note_moved_pixels(path, importer.moved());
    return values.map([](i16 value) { return static_cast<u8>(std::max<int>(value, 0)); });
  });
}

std::optional<Palette> import_palette(Workbench& bench, const std::string& swatch, const std::string& text,
                                      const std::function<Palette(const Palette&)>& read_text,
                                      const std::optional<Palette>& stored) {
  std::optional<Palette> result;
  for (const std::string& path : {swatch, text}) {
    // With no original to compare with, an untouched file would undo the other's edit.
    const bool outdone = !stored && !bench.changed(path) && (bench.changed(swatch) || bench.changed(text));
    if (!bench.wanted(path) || outdone) continue;
    bench.attempt(path, [&] {
      const Palette found =
          path == swatch ? import_swatch(bench, path) : read_text(stored.value_or(Palette{}));
      const bool is_first = !result;
      Palette& merged = is_first ? result.emplace(stored.value_or(found)) : *result;
      bench.settle(path, !stored || found.colours != stored->colours);
      for (int i = 0; i < 256; ++i) {
        if (stored && found[i] == (*stored)[i]) continue;
        if (!is_first && merged[i] != found[i] && (!stored || merged[i] != (*stored)[i]))
          bench.refuse(
              swatch, fmt::format("colour {}: expected one new colour, found another in {}, which is used", i,
                                  bench.spelling(text)));
        merged.colours[i] = found[i];
      }
    });
  }
  return result;
}

Bytes import_png(Workbench& bench, const std::string& path, const Bytes& original) {
  const Image<Rgba> image = bench.read(path, parse_picture).to_rgba();
  const auto clear = std::ranges::count_if(image.pixels, [](Rgba c) { return c.a != 255; });
  const Picture before =
      original.empty() ? Picture(PictureLayout{image.size(), clear > 0 ? PixelType::rgba : PixelType::rgb})
                       : parse_png(original);
  if (!original.empty() && before.to_rgba() == image) return original;
  const bool is_square_power =
      image.width == image.height && std::has_single_bit(static_cast<unsigned>(image.width));
  if (!is_square_power && (original.empty() || image.size() != before.size))
    bench.warn(path, fmt::format(
                         "is {}x{}, but all of the game's own are square, with a side that is a power of two",
                         image.width, image.height));
  if (clear == 0 && !original.empty() &&
      std::ranges::any_of(before.to_rgba().pixels, [](Rgba c) { return c.a != 255; }))
    bench.warn(path, "has lost its see-through parts, and will hide what is behind it");
  const bool has_alpha = clear > 0 || before.type == PixelType::rgba;
  return encode_png(has_alpha ? to_picture(image) : to_picture(image.map([](Rgba c) { return c.rgb(); })),
                    Compression::small)
      .bytes;
}

}  // namespace popt
