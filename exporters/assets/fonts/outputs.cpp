#include "exporters/assets/fonts/fonts.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/content_digest.hpp"
#include "formats/bitmap_font.hpp"
#include "lib/scene/font.hpp"

namespace popt {
namespace {

/// AngelCode BMFont's text format.
std::string bmfont_text(const SpriteBank& bank, const GameFile& file, const std::string& name) {
  const Font font(bank, file.name);
  const SheetLayout layout(bank);
  std::string text = fmt::format(
      "info face=\"{0}\" size={1} bold=0 italic=0 charset=\"\" unicode=1 stretchH=100 smooth=0 aa=1 "
      "padding=0,0,0,0 spacing=1,1\n"
      "common lineHeight={1} base={1} scaleW={2} scaleH={3} pages=1 packed=0\npage id=0 "
      "file=\"{0}.png\"\nchars count={4}\n",
      name, font.line_height(), layout.size.width, layout.size.height, font.glyphs().size());
  for (const auto& [character, number] : font.glyphs()) {
    const Rectangle& r = layout.places[number];
    text += fmt::format(
        "char id={} x={} y={} width={} height={} xoffset=0 yoffset=0 xadvance={} page=0 chnl=15\n",
        static_cast<u32>(character), r.x, r.y, r.width, r.height, r.width);
  }
  return text;
}

Picture font_page(Game& game, const GameFile& file, const SpriteBank& bank, char theme) {
  const Sprite sheet = SheetLayout(bank).draw(bank);
  const SpriteKind kind = sprite_kind(file.name, 0);
  const i16 highest = *std::max_element(sheet.pixels.begin(), sheet.pixels.end());
  SpriteColours colours;
  // A font of one value is white, so that an engine can tint it.
  if (kind == SpriteKind::mask &&
      std::all_of(sheet.pixels.begin(), sheet.pixels.end(), [&](i16 v) { return v < 0 || v == highest; })) {
    colours.fill({255, 255, 255, 255});
  } else {
    colours = load_sprite_colours(game, file, kind, theme);
  }
  return to_picture(colour_sprite(sheet, colours));
}

/// White ink on nothing.
Picture glyph_grid(const std::vector<IndexImage>& glyphs, int columns) {
  const Size cell = glyphs.at(0).size();
  IndexImage sheet(columns * cell.width, count_of(glyphs) / columns * cell.height);
  for (int i = 0; i < count_of(glyphs); ++i)
    sheet.paste(glyphs[i], i % columns * cell.width, i / columns * cell.height);
  return {{sheet.size(), PixelType::indexed, {{0, 0, 0, 0}, {255, 255, 255, 255}}}, std::move(sheet.pixels)};
}

}  // namespace

void plan_fonts(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::sprites)) {
    if (file->type->name != "font") continue;
    const std::string stem = plan.claim("fonts", *file), name = stem.substr(stem.find('/') + 1);
    const Shared<SpriteBank> bank([=](Game& game) { return read_sprite_bank(game, *file); });
    Job job = plan.png_and_thumbnail(
        stem + ".png", "font-page",
        [=, &plan](Game& game) { return font_page(game, *file, bank(game), plan.options.theme); },
        plan.options.settings({"theme"}));
    job.push_back({stem + ".fnt", "font",
                   [=](Game& game) { return text_product(bmfont_text(bank(game), *file, name)); }});
    plan.add(std::move(job));
  }
  for (const GameFile* file : plan.inputs(Format::bitmap_font)) {
    const std::string stem = plan.claim("fonts", *file);
    const Shared<BitmapFont> font([=](Game& game) {
      return game.parse(*file, [&](ByteView bytes) { return parse_bitmap_font(bytes, file->number()); });
    });
    Job job = plan.png_and_thumbnail(stem + ".png", "font-page", [=](Game& game) {
      return glyph_grid(font(game).glyphs, BitmapFont::cells_a_row);
    });
    // The 16-pixel file has the room for half-width glyphs, but it is blank.
    if (file->number() == 12)
      job.push_back(plan.png(stem + "-half-width.png", "font-page",
                             [=](Game& game) { return glyph_grid(font(game).half_width, 16); }));
    plan.add(std::move(job));
  }
}

}  // namespace popt
