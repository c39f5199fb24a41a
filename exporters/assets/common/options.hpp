#pragma once

#include <map>

#include "exporters/files/product.hpp"
#include "formats/map.hpp"

namespace popt {

/// Option names with their values as typed, for those that are not at their defaults.
using Settings = std::map<std::string, std::string>;

/// What an extraction makes, and how.
struct ExtractOptions {
  std::vector<std::string> only;  ///< Folder prefixes or globs over output paths. None means everything.
  char theme = 0;                 ///< 0 is each level's own.
  bool bare = false;
  std::string center;  ///< Empty, "auto" or "X,Z".
  int tribe = 0;       ///< Colours the tribal models; -1 is neutral.
  int stage = 4;       ///< Construction stage; 4 is finished.
  double scale = 1;    ///< glTF units a cell.
  bool text_gltf = false;
  bool split = false;
  Compression compression = Compression::fast;
  bool in_play = false;  ///< Levels as play starts.

  /// Those of the named options that are not at their defaults.
  Settings settings(std::initializer_list<std::string_view> names) const;

  /// The reverse. Throws `Error` for a value that no option has.
  static ExtractOptions from(const Settings& settings);

  /// The cells by which `center` moves a map with these heights.
  Cell roll(const Grid<i16>& heights) const;

  /// Makes `only` select what the other does too.
  void widen(const ExtractOptions& other);
  bool selects(std::string_view path) const;
  /// Whether any output under this folder could be selected.
  bool may_select(std::string_view folder) const;
};

}  // namespace popt
