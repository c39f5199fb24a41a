#include "lib/scene/font.hpp"

#include "formats/text.hpp"
#include "lib/scene/sprites.hpp"

namespace popt {
namespace {

CodePage font_code_page(std::string_view name) {
  if (glob_matches("f0?t2-*", name) || name.starts_with("font2-")) return CodePage::dos;
  if (glob_matches("f0?t[01567]-*", name)) return CodePage::western;  // The same file for every language.
  if (name.starts_with("f01t") || name.ends_with("ee.spr")) return CodePage::central_european;
  return name.starts_with("f02t") || name.ends_with("ru.spr") ? CodePage::cyrillic : CodePage::western;
}

/// -1 if the font has no such code. The odd numberings are told by their glyph counts, so a mod's ordinary
/// font under one of those names still reads correctly.
int glyph_number(int code, int glyph_count, std::string_view name) {
  if (glyph_count == 208 && name.starts_with("font3-") && code >= 0x80) return code < 0x90 ? -1 : code - 48;
  const bool has_spare =
      glyph_count == 225 && (glob_matches("f0?t6-*", name) || glob_matches("font[4-7]-*", name));
  return has_spare && code >= 0xA1 ? code - 31 : code - 32;
}

}  // namespace

Font::Font(const SpriteBank& bank, std::string_view file_name) : bank_(bank) {
  const CodePage page = font_code_page(file_name);
  for (int code = 32; code < 256; ++code) {
    const int number = glyph_number(code, count_of(bank), file_name);
    if (number < 0 || number >= count_of(bank)) continue;
    glyphs_[to_unicode(static_cast<u8>(code), page)] = number;
    line_height_ = std::max(line_height_, bank[number].height);
  }
}

Sprite Font::draw(std::string_view text) const {
  std::vector<std::tuple<const Sprite*, int, int>> placed;
  i64 x = 0, y = 0, width = 0, height = 0;
  for (const char32_t character : decode_utf8(text)) {
    const auto glyph = glyphs_.find(glyphs_.contains(character) ? character : U'?');
    if (character == '\n') {
      x = 0;
      y += line_height_;
    } else if (glyph != glyphs_.end()) {
      placed.emplace_back(&bank_[glyph->second], x, y);
      width = std::max(width, x += bank_[glyph->second].width);
      height = std::max(height, y + bank_[glyph->second].height);
    }
  }
  check_picture_size(width, height);
  Sprite canvas(static_cast<int>(width), static_cast<int>(height), undrawn);
  for (const auto& [sprite, left, top] : placed) draw_sprite(canvas, *sprite, left, top);
  return canvas;
}

}  // namespace popt
