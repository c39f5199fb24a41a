#pragma once

#include "formats/picture.hpp"

namespace popt {

/// The side of one colour's square in a swatch.
constexpr int swatch_cell = 16;

/// 16 x 16 squares, index 0 at the top left.
Picture palette_swatch(const Palette& palette);
/// A GIMP palette, which Krita, Aseprite and Inkscape read too.
std::string gimp_palette(const Palette& palette, std::string_view name);

}  // namespace popt
