#include "exporters/assets/fonts/fonts.hpp"
#include "exporters/assets/sprites/bank_edit.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "formats/bitmap_font.hpp"

namespace popt {
namespace {

void require_size(const PictureImporter& page, Size size) {
  if (page.size() != size)
    fail("expected {}x{} pixels, found {}x{}", size.width, size.height, page.size().width,
         page.size().height);
}

void pack_font_page(Workbench& bench, const std::string& path, const InputRecord& source) {
  BankEdit edit(bench, source, path);
  const SheetLayout layout(edit.before());
  PictureImporter page = bench.read(path, PictureImporter::from_file);
  require_size(page, layout.size);
  ColourCode white{.allowed = {}, .storable = {}, .has_holes = true, .transparent = u8{255}};
  const std::optional<i16> only = only_value_of_font(edit.before(), edit.name());
  if (only) {
    white.colours.fill({0, 0, 0, 255});
    white.colours[*only] = {255, 255, 255, 255};
    white.allowed[*only] = true;
    white.transparent = static_cast<u8>(*only ^ 1);
  }
  for (int i = 0; i < count_of(layout.places); ++i)
    edit.put(
        i,
        edit.cut(page, layout.places[i], i, only ? white : edit.code(i, true, bench.options_of(path).theme)),
        path);
  warn_of_stray_paint(bench, path, page, layout.places,
                      "make the glyph larger in the font's sheet.json under sprites/");
  bench.note_moved_pixels(path, page.moved());
  edit.write();
}

/// Ink is whatever is opaque, or on a picture with no see-through part whatever is bright.
void read_glyphs(Workbench& bench, const std::string& path, int columns, std::vector<IndexImage>& glyphs) {
  const PictureImporter page = bench.read(path, PictureImporter::from_file);
  const Size cell = glyphs.at(0).size();
  require_size(page, {columns * cell.width, count_of(glyphs) / columns * cell.height});
  const bool opaque = std::ranges::all_of(page.colours().pixels, [](Rgba c) { return c.a == 255; });
  const IndexImage ink = page.colours().map(
      [&](Rgba c) { return static_cast<u8>(opaque ? c.r + c.g + c.b >= 384 : c.a >= 128); });
  for (int i = 0; i < count_of(glyphs); ++i) {
    IndexImage glyph = ink.crop(i % columns * cell.width, i / columns * cell.height, cell.width, cell.height);
    bench.settle(path, glyph != glyphs[i]);
    glyphs[i] = std::move(glyph);
  }
}

void pack_bitmap_font(Workbench& bench, const std::string& full, const std::string& half,
                      const InputRecord& source) {
  const Bytes original = bench.original_bytes(source);
  const BitmapFont before = parse_bitmap_font(original, GameFile{.name = file_name_of(source)}.number());
  BitmapFont font = before;
  if (bench.wanted(full))
    bench.attempt(full, [&] { read_glyphs(bench, full, BitmapFont::cells_a_row, font.glyphs); });
  if (bench.wanted(half) && !font.half_width.empty())
    bench.attempt(half, [&] { read_glyphs(bench, half, half_width_columns, font.half_width); });
  bench.add(game_path_of(source), font == before ? original : encode_bitmap_font(font), &source);
}

}  // namespace

void pack_fonts(Workbench& bench) {
  std::set<std::string> japanese;
  for (const std::string& path : bench.outputs_in("fonts/")) {
    if (!path.ends_with(".png")) continue;
    if (const InputRecord* source = bank_behind(bench, path))
      bench.pack_asset({path}, [&] { pack_font_page(bench, path, *source); });
    const InputRecord* source = bench.source(path, "bitmap-font");
    const std::string stem = path.substr(0, std::min(path.find("-half-width"), path.rfind('.')));
    const std::string full = stem + ".png", half = stem + "-half-width.png";
    if (source != nullptr && japanese.insert(stem).second)
      bench.pack_asset({full, half}, [&] { pack_bitmap_font(bench, full, half, *source); });
  }
}

}  // namespace popt
