#pragma once

#include "formats/palette.hpp"

/// The tables that follow from a palette, by the rules that give the game's own back.
namespace popt {

IndexImage build_fade_table(const Palette& palette);
IndexImage build_ghost_table(const Palette& palette);
IndexImage build_alpha_table(const Palette& palette);
/// `bgghost.dat` and `feghostN.dat`, which follow rules of their own.
IndexImage build_title_ghost_table(const Palette& palette);
IndexImage build_menu_ghost_table(const Palette& palette);

}  // namespace popt
