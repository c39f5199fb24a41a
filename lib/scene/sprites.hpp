#pragma once

#include "formats/picture.hpp"
#include "formats/sprite_bank.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// What a sprite's bytes mean. The files do not say, so it goes by the bank's name.
enum class SpriteKind {
  colour,  ///< Palette indices.
  alpha,   ///< A tint and a strength.
  shade,   ///< Rows of a fade table.
  mask,    ///< One value, in a colour of the game's choosing.
};
std::string_view sprite_kind_name(SpriteKind kind);

SpriteKind sprite_kind(std::string_view file_name, int number);
/// Whether the bank has alpha or shade sprites.
bool has_blended_sprites(std::string_view file_name);
/// The palette's file, in which `T` is the theme. Empty means grey.
std::string_view sprite_palette_name(std::string_view file_name);

/// A PSFB bank, or an older one with its `.tab`.
SpriteBank read_sprite_bank(Game& game, const GameFile& file);
/// The same, kept for the whole run.
const SpriteBank& load_sprite_bank(Game& game, const GameFile& file);

/// How each byte of a kind of sprite looks. `theme` is 0 for the default.
using SpriteColours = std::array<Rgba, 256>;
SpriteColours load_sprite_colours(Game& game, const GameFile& bank, SpriteKind kind, char theme);
SpriteColours opaque_colours(const Palette& palette);

Image<Rgba> colour_sprite(const Sprite& sprite, const SpriteColours& colours);
/// 255, or the highest index that no sprite uses. Nothing if they use all 256.
std::optional<u8> spare_index(std::span<const Sprite> sprites);
/// Indexed, with `transparent` where nothing is drawn. With no index to spare it is RGBA.
Picture sprite_picture(const Sprite& sprite, const SpriteColours& colours, std::optional<u8> transparent);

/// Draws the drawn pixels of `sprite` with its corner at (x, y).
void draw_sprite(Sprite& canvas, const Sprite& sprite, int x, int y, bool flipped = false);

/// A run of the alpha sprites of `hfx0-0.dat`. No file lists them; the names are model-labelled.
struct Effect {
  std::string_view name;
  int first, last;
};
std::span<const Effect> named_effects();

}  // namespace popt
