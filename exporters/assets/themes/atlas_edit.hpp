#pragma once

#include "exporters/assets/common/picture_import.hpp"
#include "exporters/assets/common/workbench.hpp"
#include "lib/scene/atlas.hpp"

namespace popt {

constexpr int tile_side = 32, atlas_tiles = 256;
inline Rectangle tile_area(int tile) {
  return {tile_side * (tile & 7), tile_side * (tile >> 3), tile_side, tile_side};
}
inline IndexImage tile_of(const IndexImage& atlas, int tile) {
  return atlas.crop(tile_area(tile).x, tile_area(tile).y, tile_side, tile_side);
}

/// A theme's table as the mod will have it: as the importers have made it so far, or else as the game has it.
/// Nothing if neither has.
std::optional<IndexImage> current_table(Workbench& bench, const std::string& name);
std::optional<Palette> current_palette(Workbench& bench, char theme);

/// The bytes for some tiles of a picture that shows them as `Atlas::picture` does, with flames and smoke in
/// their colours. The other tiles are the atlas's own. New colours are taken from the `allowed` entries.
IndexImage import_shown_tiles(PictureImporter& importer, const Atlas& atlas, const IndexSet& tiles,
                              const IndexSet& allowed);

/// Pixels that `path` changed from `before` to `after` go into the theme's atlas `name`. Where another edit
/// changed the same pixel, that one holds and the clash is named.
void merge_into_atlas(Workbench& bench, const std::string& path, const std::string& name,
                      const IndexImage& before, const IndexImage& after);

/// With `for_all`, puts the tiles that `path` changed into each other theme that had the same ones and
/// has no edit of its own to them. Without it, says how many themes that would be.
void share_with_other_themes(Workbench& bench, const std::string& path, char theme, std::string_view prefix,
                             const IndexImage& before, const IndexImage& after, bool for_all);

/// The entries that all themes have in common, less 255, which is no colour.
inline IndexSet shared_entries() { return index_range(128, 254); }

}  // namespace popt
