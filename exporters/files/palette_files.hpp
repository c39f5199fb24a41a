#pragma once

#include "formats/picture.hpp"

namespace popt {

/// The side of one colour's square in a swatch.
constexpr int swatch_cell = 16;

/// 16 x 16 squares, index 0 at the top left.
Picture palette_swatch(const Palette& palette);
/// A GIMP palette, which Krita, Aseprite and Inkscape read too.
std::string gimp_palette(const Palette& palette, std::string_view name);

/// From the middle of each square of a 16 x 16 grid of any size, or from a strip of 256. Throws `Error`.
Palette palette_from_swatch(const Picture& swatch);
Palette parse_gimp_palette(ByteView bytes);

}  // namespace popt
