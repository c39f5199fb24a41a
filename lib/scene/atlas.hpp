#pragma once

#include "formats/picture.hpp"
#include "lib/game/theme.hpp"
#include "lib/support/texture.hpp"

namespace popt {

/// A pixel of an alpha tile or an alpha sprite: its high half is a tint and its low half a strength.
Rgba tinted_pixel(u8 value, const Palette& palette, const IndexImage& alpha_table);

bool is_alpha_tile(int tile);

/// A theme's sheet of model textures, with what it takes to colour it.
struct Atlas {
  const IndexImage* sheet = nullptr;
  const Palette* palette = nullptr;
  const IndexImage* alpha_table = nullptr;  ///< Null if missing; alpha tiles are then drawn as ordinary ones.

  Texture texture(int tile) const { return {&sheet->at(32 * (tile & 7), 32 * (tile >> 3)), sheet->width}; }
  bool is_tinted(int tile) const { return alpha_table != nullptr && is_alpha_tile(tile); }
  /// The sheet with only these tiles; the rest is transparent. It stays indexed unless one of them is tinted.
  Picture picture(const IndexSet& tiles) const;
};

/// Tribes 4 to 7 use `bl321` where the theme has one.
Atlas load_atlas(const Theme& theme, int tribe = 0);

}  // namespace popt
