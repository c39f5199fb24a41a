#pragma once

#include <array>
#include <string>

namespace popt {

/// A theme's table whose entries are palette indices, and the picture that holds it.
struct ThemeTable {
  std::string_view prefix, picture;
  bool keyed = false;  ///< Index 0 is see-through.
};

constexpr std::array<ThemeTable, 7> theme_tables{{{"bl320", "atlas", true},
                                                  {"bl321", "atlas2", true},
                                                  {"bigf0", "bigfade"},
                                                  {"cliff0", "cliff"},
                                                  {"fade0", "fade"},
                                                  {"ghost0", "ghost"},
                                                  {"al0", "alpha"}}};

/// disp.png holds the signed relief plus this, so that flat is mid-grey.
constexpr int disp_grey_offset = 128;

/// The copy of a part of the Direct3D sky.
inline std::string d3d_picture_name(char part) {
  return part == 'b' ? "d3d-backdrop.png" : std::string("d3d-layer") + part + ".png";
}

}  // namespace popt
