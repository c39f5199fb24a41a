#include "exporters/assets/fonts/fonts.hpp"

#include "formats/bitmap_font.hpp"

namespace popt {
namespace {

constexpr std::string_view glyph_sizes =
    "the page beside it, or for a glyph's size the font's sheet.json under sprites/,";
constexpr OutputRule font_outputs[] = {{"fonts/font??j*.png", pack_fonts},
                                       {"fonts/*.png", pack_fonts},
                                       {"fonts/*.fnt", nullptr, glyph_sizes},
                                       {"fonts/*.xml", nullptr, glyph_sizes, "0.2.0"}};

std::optional<Json> describe_font(Game& game, const GameFile& file) {
  if (file.format() != Format::bitmap_font) return std::nullopt;
  return count_json(game, file, "glyphs",
                    [&](ByteView bytes) { return parse_bitmap_font(bytes, file.number()).glyphs; });
}

}  // namespace

constinit const AssetKind fonts_kind{.folder = "fonts",
                                     .outputs = font_outputs,
                                     .plan = plan_fonts,
                                     .describe = describe_font,
                                     .counted = "font",
                                     .noun = "font"};

}  // namespace popt
