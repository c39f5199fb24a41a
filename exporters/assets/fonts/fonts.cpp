#include "exporters/assets/fonts/fonts.hpp"

#include "formats/bitmap_font.hpp"

namespace popt {
namespace {

constexpr OutputRule font_outputs[] = {
    {"fonts/*.xml", nullptr, "the font's sheet.png under sprites/", "0.2.0"},
    {"fonts/*", nullptr, "the font's sheet.png under sprites/"}};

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
