#include "exporters/assets/models/repainted_tiles.hpp"

#include <fmt/format.h>

#include "exporters/assets/themes/atlas_edit.hpp"
#include "formats/level.hpp"
#include "formats/table.hpp"

namespace popt {
namespace {

bool shows_the_same(const Image<Rgba>& a, const Image<Rgba>& b, int tile) {
  const Rectangle r = tile_area(tile);
  return std::ranges::equal(a.crop(r.x, r.y, r.width, r.height).pixels,
                            b.crop(r.x, r.y, r.width, r.height).pixels,
                            [](Rgba p, Rgba q) { return p == q || p.a + q.a == 0; });
}

/// A modder may well take some theme's atlas.png for the model's picture, and that is no repaint.
void drop_tiles_of_any_theme(Workbench& bench, const Image<Rgba>& picture, std::string_view prefix,
                             std::set<int>& tiles) {
  for (const char theme : theme_letters) {
    if (tiles.empty()) return;
    const std::optional<IndexImage> sheet = current_table(bench, fmt::format("{}-{}.dat", prefix, theme));
    const std::optional<Palette> palette = current_palette(bench, theme);
    if (!sheet || !palette) continue;
    const Image<Rgba> shown = to_picture(*sheet, *palette, 0).to_rgba();
    std::erase_if(tiles, [&](int tile) { return shows_the_same(picture, shown, tile); });
  }
}

}  // namespace

void import_repainted_tiles(Workbench& bench, const std::string& path, const ModelFile& file,
                            const Model& before, const ExtractOptions& options) {
  if (file.atlases.empty()) return;
  const Theme theme(bench.game, options.theme != 0 ? options.theme : default_theme(bench.game));
  const Atlas atlas = load_atlas(theme, options.tribe);
  const std::string_view prefix = options.tribe >= 4 && theme.find("bl321") != nullptr ? "bl321" : "bl320";
  const Image<Rgba> shown = atlas.picture(index_range()).to_rgba(), blank(atlas_size);
  const std::set<int> used = file.atlas_tiles();
  std::set<int> exported;
  for (const ModelTriangle& triangle : before.triangles(options.tribe)) exported.insert(triangle.tile);

  for (const Bytes& bytes : file.atlases) {
    PictureImporter importer = PictureImporter::from_file(bytes);
    // An export holds only its own tiles, so a blank one that it never had is not erased.
    std::set<int> painted;
    for (int tile = 0; tile < atlas_tiles; ++tile) {
      const bool may_be_erased = exported.contains(tile) && file.atlases.size() == 1 && !bench.is_added(path);
      if (!shows_the_same(importer.colours(), shown, tile) &&
          (may_be_erased || !shows_the_same(importer.colours(), blank, tile)))
        painted.insert(tile);
    }
    drop_tiles_of_any_theme(bench, importer.colours(), prefix, painted);
    const auto unseen =
        std::erase_if(painted, [&](int tile) { return !used.contains(tile) && !exported.contains(tile); });
    if (unseen > 0)
      bench.warn(path, fmt::format("paint on {} tiles that none of its faces shows is left out; edit a "
                                   "theme's atlas.png for those",
                                   unseen));
    IndexSet tiles{};
    for (const int tile : painted) tiles[tile] = true;
    const IndexImage after = import_shown_tiles(importer, atlas, tiles, shared_entries());
    std::erase_if(painted, [&](int tile) { return tile_of(after, tile) == tile_of(*atlas.sheet, tile); });
    if (painted.empty()) continue;
    bench.note(path, fmt::format("its picture repaints tile{} {}, on every model that shows {}",
                                 painted.size() == 1 ? "" : "s", fmt::join(painted, ", "),
                                 painted.size() == 1 ? "it" : "them"));
    bench.note_moved_pixels(path, importer.moved());
    merge_into_atlas(bench, path, theme.file_name(prefix), *atlas.sheet, after);
    share_with_other_themes(bench, path, theme.letter(), prefix, *atlas.sheet, after, true);
  }
}

}  // namespace popt
