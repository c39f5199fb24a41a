#include "exporters/assets/themes/atlas_edit.hpp"

#include "exporters/assets/common/table_import.hpp"
#include "formats/level.hpp"
#include "formats/table.hpp"

namespace popt {
namespace {

/// The same colours in another theme's palette. The bytes of flames and smoke are no colours.
IndexImage recoloured(const IndexImage& pixels, const IndexImage& before, int tile, const Palette& from,
                      const Palette& to) {
  IndexImage result = pixels;
  for (std::size_t i = 0; i < result.pixels.size() && !is_alpha_tile(tile); ++i) {
    u8& index = result.pixels[i];
    if (index != 0 && index != before.pixels[i] && from[index] != to[index])
      index = nearest_index(to, from[index], index_range(1, 254));
  }
  return result;
}

}  // namespace

std::optional<IndexImage> current_table(Workbench& bench, const std::string& name) {
  const auto parse = [&](ByteView bytes) { return parse_table(bytes, file_type_by_name(name).size); };
  return bench.made.contains("data/" + name) ? parse(bench.made.at("data/" + name))
                                             : parse_original(bench, name, parse);
}

std::optional<Palette> current_palette(Workbench& bench, char theme) {
  const std::string name = fmt::format("pal0-{}.dat", theme);
  return bench.made.contains("data/" + name) ? parse_palette(bench.made.at("data/" + name))
                                             : parse_original(bench, name, parse_palette);
}

IndexImage import_shown_tiles(PictureImporter& importer, const Atlas& atlas, const IndexSet& tiles,
                              const IndexSet& allowed) {
  if (importer.size() != atlas_size)
    fail("expected {}x{} pixels, found {}x{}", atlas_size.width, atlas_size.height, importer.size().width,
         importer.size().height);
  const ColourCode plain{opaque_colours(*atlas.palette), {}, allowed, index_range(), true, 0};
  ColourCode tinted{.has_holes = true};
  for (int value = 0; value < 256 && atlas.alpha_table != nullptr; ++value)
    tinted.colours[value] = tinted_pixel(static_cast<u8>(value), *atlas.palette, *atlas.alpha_table);
  IndexImage result = *atlas.sheet;
  for (int tile = 0; tile < atlas_tiles; ++tile) {
    if (!tiles[tile]) continue;
    const Sprite before =
        tile_of(result, tile).map([](u8 index) { return index == 0 ? undrawn : i16{index}; });
    const Sprite values = importer.cut(tile_area(tile), atlas.is_tinted(tile) ? tinted : plain, &before);
    result.paste(values.map([](i16 value) { return static_cast<u8>(std::max<int>(value, 0)); }),
                 tile_area(tile).x, tile_area(tile).y);
  }
  return result;
}

void merge_into_atlas(Workbench& bench, const std::string& path, const std::string& name,
                      const IndexImage& before, const IndexImage& after) {
  IndexImage atlas = current_table(bench, name).value_or(before);
  int clashes = 0;
  for (std::size_t i = 0; i < atlas.pixels.size(); ++i) {
    if (atlas.pixels[i] == before.pixels[i]) atlas.pixels[i] = after.pixels[i];
    clashes += after.pixels[i] != before.pixels[i] && after.pixels[i] != atlas.pixels[i] ? 1 : 0;
  }
  if (clashes > 0)
    bench.warn(path, fmt::format("another file changes {} of the same pixels of {}, and that one is used",
                                 clashes, name));
  bench.settle(path, after != before);
  if (after != before) bench.amend("data/" + name, encode_table(atlas));
}

void share_with_other_themes(Workbench& bench, const std::string& path, char theme, std::string_view prefix,
                             const IndexImage& before, const IndexImage& after, bool for_all) {
  std::vector<int> tiles;
  for (int tile = 0; tile < atlas_tiles; ++tile) {
    if (tile_of(before, tile) != tile_of(after, tile)) tiles.push_back(tile);
  }
  const std::optional<Palette> palette = current_palette(bench, theme);
  std::string sharing;
  for (const char other : tiles.empty() ? "" : theme_letters) {
    const std::string name = fmt::format("{}-{}.dat", prefix, other);
    std::optional<IndexImage> atlas = other != theme ? current_table(bench, name) : std::nullopt;
    if (!atlas) continue;
    const std::optional<Palette> theirs = current_palette(bench, other);
    bool shares = false;
    for (const int tile : tiles) {
      const IndexImage old = tile_of(before, tile), pixels = tile_of(after, tile);
      if (tile_of(*atlas, tile) != old) continue;
      shares = true;
      atlas->paste(palette && theirs ? recoloured(pixels, old, tile, *palette, *theirs) : pixels,
                   tile_area(tile).x, tile_area(tile).y);
    }
    if (shares) sharing += other;
    if (shares && for_all) bench.amend("data/" + name, encode_table(*atlas));
  }
  if (sharing.empty()) return;
  bench.note(path, fmt::format("{} other theme{} had the same tiles ({}){}", sharing.size(),
                               sharing.size() == 1 ? "" : "s", sharing,
                               for_all ? ", and got them too" : "; --all-themes repaints those too"));
}

}  // namespace popt
