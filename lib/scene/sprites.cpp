#include "lib/scene/sprites.hpp"

#include "formats/text.hpp"
#include "lib/scene/atlas.hpp"

namespace popt {
namespace {

bool name_is_one_of(std::string_view name, std::initializer_list<std::string_view> patterns) {
  return std::any_of(patterns.begin(), patterns.end(),
                     [&](std::string_view pattern) { return glob_matches(pattern, name); });
}

}  // namespace

std::string_view sprite_kind_name(SpriteKind kind) {
  constexpr std::string_view names[] = {"colour", "alpha", "shade", "mask"};
  return names[static_cast<int>(kind)];
}

SpriteKind sprite_kind(std::string_view file_name, int number) {
  if (file_name == "hfx0-0.dat") {
    const auto within = [&](int first, int last) { return number >= first && number <= last; };
    return within(1090, 1449) || within(1466, 1499) || within(1538, 1583) ? SpriteKind::alpha
                                                                          : SpriteKind::colour;
  }
  if (file_name == "hfx20-0.dat") return SpriteKind::alpha;
  if (name_is_one_of(file_name, {"felgsd*.spr", "fecursor.spr", "fesd*.spr"})) return SpriteKind::shade;
  return name_is_one_of(file_name, {"*shad0-?.dat", "f0?t[02]-?.dat", "font[0-2]-?.dat"})
             ? SpriteKind::mask
             : SpriteKind::colour;
}

bool has_blended_sprites(std::string_view file_name) {
  const SpriteKind kind = sprite_kind(file_name, named_effects().front().first);
  return kind == SpriteKind::alpha || kind == SpriteKind::shade;
}

std::string_view sprite_palette_name(std::string_view file_name) {
  if (file_name == "feglowsp.spr" || sprite_kind(file_name, 0) == SpriteKind::shade) return "";
  if (name_is_one_of(file_name, {"fe*.spr", "f0?t8-?.dat"})) return "fepal0.dat";
  return file_name.starts_with("pls") ? "plspl0-T.dat" : "pal0-T.dat";
}

SpriteBank read_sprite_bank(Game& game, const GameFile& file) {
  return game.parse(file, [&](ByteView bytes) {
    const GameFile* tab =
        is_psfb(bytes) || bytes.size() < 4 ? nullptr : game.find(file.stem() + ".tab", &file);
    if (tab == nullptr) return parse_sprite_bank(bytes);
    const Bytes index = game.parse(*tab, to_bytes);
    // Some PSFB banks have a stale index beside them, so a mismatch may as well be a damaged magic.
    try {
      check_sprite_index(bytes, index);
    } catch (const Error& error) {
      throw FileError(tab->path, fmt::format("{} (for {}, which is no PSFB bank)", error.what(), file.path));
    }
    return parse_sprite_pair(bytes, index);
  });
}

const SpriteBank& load_sprite_bank(Game& game, const GameFile& file) {
  return game.cached(file.path, [&](Game& own) { return read_sprite_bank(own, file); });
}

SpriteColours opaque_colours(const Palette& palette) {
  SpriteColours colours;
  for (int i = 0; i < 256; ++i) colours[i] = with_alpha(palette[i]);
  return colours;
}

SpriteColours load_sprite_colours(Game& game, const GameFile& bank, SpriteKind kind, char theme) {
  SpriteColours colours;
  if (kind == SpriteKind::shade) {
    // A guess at the fade table's rows as plain black and white.
    for (int v = 0; v < 256; ++v)
      colours[v] = with_alpha(v < 32 ? Rgb{} : Rgb{255, 255, 255}, std::min(255, 5 * std::abs(v - 32)));
    return colours;
  }
  const Palette palette = load_named_palette(game, sprite_palette_name(bank.name), theme, &bank);
  if (kind != SpriteKind::alpha) return opaque_colours(palette);
  const IndexImage& table = Theme(game, theme != 0 ? theme : default_theme(game), &bank).table("al0");
  for (int v = 0; v < 256; ++v) colours[v] = tinted_pixel(static_cast<u8>(v), palette, table);
  return colours;
}

Image<Rgba> colour_sprite(const Sprite& sprite, const SpriteColours& colours) {
  return sprite.map([&](i16 value) { return value < 0 || colours[value].a == 0 ? Rgba{} : colours[value]; });
}

std::optional<u8> spare_index(std::span<const Sprite> sprites) {
  // Nearly every bank stops here, after a pass that the compiler vectorises.
  i16 highest = 0;
  for (const Sprite& sprite : sprites) {
    for (const i16 value : sprite.pixels) highest = std::max(highest, value);
  }
  if (highest < 255) return u8{255};
  std::array<bool, 257> used{};
  for (const Sprite& sprite : sprites) {
    for (const i16 value : sprite.pixels) used[value + 1] = true;
  }
  for (int index = 255; index >= 0; --index) {
    if (!used[index + 1]) return static_cast<u8>(index);
  }
  return std::nullopt;
}

Picture sprite_picture(const Sprite& sprite, const SpriteColours& colours, std::optional<u8> transparent) {
  if (!transparent) return to_picture(colour_sprite(sprite, colours));
  Picture picture{
      {sprite.size(), PixelType::indexed, {colours.begin(), colours.end()}},
      sprite.map([spare = *transparent](i16 value) { return value < 0 ? spare : static_cast<u8>(value); })
          .pixels};
  picture.palette[*transparent].a = 0;
  return picture;
}

void draw_sprite(Sprite& canvas, const Sprite& sprite, int x, int y, bool flipped) {
  const int first = std::max(0, -x), count = std::min(sprite.width, canvas.width - x) - first;
  for (int j = std::max(0, -y); count > 0 && j < std::min(sprite.height, canvas.height - y); ++j) {
    i16* row = &canvas.at(x + first, y + j);
    const auto draw = [&](auto from) {
      std::transform(from + first, from + first + count, row, row,
                     [](i16 over, i16 under) { return over >= 0 ? over : under; });
    };
    flipped ? draw(std::reverse_iterator(sprite.row(j + 1))) : draw(sprite.row(j));
  }
}

std::span<const Effect> named_effects() {
  static constexpr Effect effects[] = {
      {"flame", 1090, 1098},        {"blast-impact", 1099, 1107}, {"fire-burst", 1108, 1119},
      {"blast-shot", 1120, 1127},   {"whirl", 1136, 1151},        {"dust-ring", 1160, 1179},
      {"fireball", 1180, 1193},     {"explosion", 1194, 1209},    {"grey-cloud", 1210, 1223},
      {"smoke-puff", 1224, 1239},   {"star", 1240, 1247},         {"fire-ring", 1248, 1263},
      {"flash", 1264, 1279},        {"fire-jet", 1280, 1287},     {"sparkle", 1288, 1303},
      {"splash", 1304, 1319},       {"smoke-column", 1329, 1344}, {"smoke-drift", 1345, 1360},
      {"storm-cloud", 1361, 1368},  {"smoke-wisp", 1369, 1384},   {"smoke-rise", 1385, 1400},
      {"colour-burst", 1417, 1432}, {"white-burst", 1433, 1440},  {"halo", 1466, 1477}};
  return effects;
}

}  // namespace popt
