#pragma once

#include "formats/image.hpp"

/// Headerless files of one byte an entry: the theme tables, the atlas, the waves and the raw screens.
namespace popt {

constexpr Size bigfade_size{256, 1152};  ///< `bigf0-T`: [altitude][darkness]
constexpr Size cliff_size{128, 64};      ///< `cliff0-T`: [steepness][colour]
constexpr Size disp_size{256, 256};      ///< `disp0-T`: signed relief noise, [z][x]
constexpr Size fade_size{256, 64};       ///< `fade0-T`: [shade][colour]
constexpr Size blend_size{256, 256};     ///< `ghost0-T` and `al0-T`: [source][background]
constexpr Size waves_size{256, 256};     ///< `watdisp`
constexpr Size atlas_size{256, 1024};    ///< `bl320-T` and `bl321-T`: 256 tiles of 32 x 32

/// The row of a fade table that leaves colours as they are.
constexpr int neutral_shade = 32;

IndexImage parse_table(ByteView bytes, Size size);
/// The eight 64 x 64 frames in the sheet of `awat.dat` or `alavaa.dat`.
std::vector<IndexImage> noise_frames(const IndexImage& sheet);
inline Bytes encode_table(const IndexImage& table) { return table.pixels; }

}  // namespace popt
