#include "exporters/assets/fonts/fonts.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/markup.hpp"
#include "formats/bitmap_font.hpp"
#include "lib/scene/font.hpp"

namespace popt {
namespace {

/// One line of AngelCode's BMFont format.
struct FontLine {
  std::string_view tag;
  std::vector<std::pair<std::string_view, std::string>> fields;
};

std::vector<FontLine> bmfont_lines(const SpriteBank& bank, const GameFile& file, const std::string& name) {
  const Font font(bank, file.name);
  const SheetLayout layout(bank);
  const auto n = [](auto number) { return std::to_string(number); };
  const std::string height = n(font.line_height());
  std::vector<FontLine> lines{{"info",
                               {{"face", name},
                                {"size", height},
                                {"bold", "0"},
                                {"italic", "0"},
                                {"charset", ""},
                                {"unicode", "1"},
                                {"stretchH", "100"},
                                {"smooth", "0"},
                                {"aa", "1"},
                                {"padding", "0,0,0,0"},
                                {"spacing", "1,1"}}},
                              {"common",
                               {{"lineHeight", height},
                                {"base", height},
                                {"scaleW", n(layout.size.width)},
                                {"scaleH", n(layout.size.height)},
                                {"pages", "1"},
                                {"packed", "0"}}},
                              {"page", {{"id", "0"}, {"file", name + ".png"}}},
                              {"chars", {{"count", n(font.glyphs().size())}}}};
  for (const auto& [character, number] : font.glyphs()) {
    const Rectangle& r = layout.places[number];
    lines.push_back({"char",
                     {{"id", n(u32{character})},
                      {"x", n(r.x)},
                      {"y", n(r.y)},
                      {"width", n(r.width)},
                      {"height", n(r.height)},
                      {"xoffset", "0"},
                      {"yoffset", "0"},
                      {"xadvance", n(r.width)},
                      {"page", "0"},
                      {"chnl", "15"}}});
  }
  return lines;
}

std::string bmfont_text(const std::vector<FontLine>& lines) {
  std::string text;
  for (const FontLine& line : lines) {
    text += line.tag;
    for (const auto& [key, value] : line.fields) {
      const std::string_view quote = key == "face" || key == "charset" || key == "file" ? "\"" : "";
      text.append(" ").append(key).append("=").append(quote).append(value).append(quote);
    }
    text += '\n';
  }
  return text;
}

std::string bmfont_xml(const std::vector<FontLine>& lines) {
  std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<font>\n";
  for (const FontLine& line : lines) {
    text.append(line.tag == "page" ? "  <pages><" : line.tag == "char" ? "    <" : "  <").append(line.tag);
    for (const auto& [key, value] : line.fields)
      text.append(" ")
          .append(key)
          .append("=\"")
          .append(line.tag == "char" ? value : escape_markup(value))
          .append("\"");
    text += line.tag == "chars" ? ">\n" : line.tag == "page" ? "/></pages>\n" : "/>\n";
  }
  return text + "  </chars>\n</font>\n";
}

Picture font_page(Game& game, const GameFile& file, const SpriteBank& bank, char theme) {
  const Sprite sheet = SheetLayout(bank).draw(bank);
  SpriteColours colours;
  if (only_value_of_font(bank, file.name)) {
    colours.fill({255, 255, 255, 255});
  } else {
    colours = load_sprite_colours(game, file, sprite_kind(file.name, 0), theme);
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

std::optional<i16> only_value_of_font(const SpriteBank& bank, std::string_view file_name) {
  std::set<i16> values;
  for (const Sprite& glyph :
       sprite_kind(file_name, 0) == SpriteKind::mask ? std::span(bank) : std::span<const Sprite>())
    values.insert(glyph.pixels.begin(), glyph.pixels.end());
  values.erase(undrawn);
  if (sprite_kind(file_name, 0) != SpriteKind::mask || values.size() > 1) return std::nullopt;
  return values.empty() ? i16{1} : *values.begin();
}

void plan_fonts(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::sprites)) {
    if (file->type->name != "font") continue;
    const std::string stem = plan.claim("fonts", *file), name = stem.substr(stem.find('/') + 1);
    const Shared<SpriteBank> bank([=](Game& game) { return read_sprite_bank(game, *file); });
    Job job = plan.png_and_thumbnail(
        stem + ".png", "font-page",
        [=, &plan](Game& game) { return font_page(game, *file, bank(game), plan.options.theme); },
        plan.options.settings({"theme"}));
    const Shared<std::vector<FontLine>> lines(
        [=](Game& game) { return bmfont_lines(bank(game), *file, name); });
    job.push_back(
        {stem + ".fnt", "font", [=](Game& game) { return text_product(bmfont_text(lines(game))); }});
    job.push_back(
        {stem + ".xml", "font-xml", [=](Game& game) { return text_product(bmfont_xml(lines(game))); }});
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
      job.push_back(plan.png(stem + "-half-width.png", "font-page", [=](Game& game) {
        return glyph_grid(font(game).half_width, half_width_columns);
      }));
    plan.add(std::move(job));
  }
}

}  // namespace popt
