#pragma once

#include <map>

#include "formats/sprite_bank.hpp"

namespace popt {

/// A sprite bank read as a font. A glyph's advance is its width, and glyphs hang from a common top edge.
class Font {
 public:
  /// The file's lower-case name gives the code page and the numbering. The bank must outlive the font.
  Font(const SpriteBank& bank, std::string_view file_name);

  /// Sprite numbers by Unicode code point.
  const std::map<char32_t, int>& glyphs() const { return glyphs_; }
  int line_height() const { return line_height_; }
  /// UTF-8 text, with a new line at each `\n`. The picture just holds the glyphs used. A character that the
  /// font lacks is drawn as `?`.
  Sprite draw(std::string_view text) const;

 private:
  const SpriteBank& bank_;
  std::map<char32_t, int> glyphs_;
  int line_height_ = 0;
};

}  // namespace popt
