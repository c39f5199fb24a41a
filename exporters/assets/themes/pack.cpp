#include "exporters/assets/common/picture_import.hpp"
#include "exporters/assets/themes/tables.hpp"
#include "exporters/assets/themes/themes.hpp"
#include "exporters/files/palette_files.hpp"
#include "formats/level.hpp"
#include "formats/png.hpp"
#include "formats/table.hpp"
#include "lib/game/theme.hpp"

namespace popt {
namespace {

class ThemePacker {
 public:
  ThemePacker(Workbench& bench, std::string folder)
      : bench_(bench), folder_(std::move(folder)), letter_(folder_[folder_.size() - 2]) {}

  void pack() {
    // Without its palette, none of a theme's pictures can be trusted.
    if (!bench_.game.attempt([&] { pack_palette(); })) return;
    bench_.game.attempt([&] { pack_sky(); });
    for (const ThemeTable& table : theme_tables) bench_.game.attempt([&] { pack_table(table); });
    bench_.game.attempt([&] { pack_relief(); });
  }

 private:
  std::string game_name(std::string_view prefix) const { return fmt::format("{}-{}.dat", prefix, letter_); }

  /// Null if the game lacks it or has it damaged: the picture is then all there is to go by.
  template <class Parse>
  auto original(const std::string& picture, const std::string& name, Parse parse)
      -> std::optional<std::invoke_result_t<Parse, ByteView>> {
    const GameFile* file = bench_.original(name, bench_.source(picture, name));
    try {
      if (file != nullptr) return bench_.game.parse(*file, parse);
    } catch (const FileError& error) {
      bench_.game.report(Severity::warning, *file, error.problem.message);
    }
    return std::nullopt;
  }

  void pack_palette() {
    const std::string png = folder_ + "palette.png", gpl = folder_ + "palette.gpl";
    const auto from_png = [&] {
      return bench_.read(png, [](ByteView bytes) { return palette_from_swatch(parse_png(bytes)); });
    };
    const bool png_wanted = bench_.wanted(png), gpl_wanted = bench_.wanted(gpl);
    if (!png_wanted && !gpl_wanted) return;
    palette_ = bench_.edited(gpl) || !png_wanted ? bench_.read(gpl, parse_gimp_palette) : from_png();
    if (bench_.edited(png) && bench_.edited(gpl) && from_png() != *palette_)
      throw FileError(png, "expected it or palette.gpl to be edited, found both, and they differ");
    const std::string& path = png_wanted ? png : gpl;
    if (const auto stored = original(path, game_name("pal0"), parse_palette))
      palette_->padding = stored->padding;
    bench_.add("data/" + game_name("pal0"), encode_palette(*palette_),
               bench_.source(path, game_name("pal0")));
  }

  ColourCode colour_code(const std::string& picture) {
    std::optional<Palette> exported = original(picture, game_name("pal0"), parse_palette);
    const std::string gpl = folder_ + "palette.gpl";
    if (!exported && bench_.has(gpl)) exported = bench_.read(gpl, parse_gimp_palette);
    if (!exported) exported = palette_ ? *palette_ : Theme(bench_.game, letter_).palette();
    return {opaque_colours(palette_.value_or(*exported)), opaque_colours(*exported)};
  }

  IndexImage import(const std::string& picture, const ColourCode& code,
                    const std::optional<IndexImage>& stored, std::initializer_list<Size> sizes) {
    return bench_.read(picture, [&](ByteView bytes) {
      PictureImporter importer(parse_png(bytes));
      const Size size = importer.size();
      if (std::find(sizes.begin(), sizes.end(), size) == sizes.end()) {
        fail("expected {}x{} pixels, found {}x{}", sizes.begin()->width, sizes.begin()->height, size.width,
             size.height);
      }
      const Sprite before = stored.value_or(IndexImage()).map([&](u8 index) {
        return code.has_holes && index == 0 ? undrawn : i16{index};
      });
      const Sprite values = importer.cut({0, 0, size.width, size.height}, code, &before);
      bench_.note_moved_pixels(picture, importer.moved());
      return values.map([](i16 value) { return static_cast<u8>(std::max<int>(value, 0)); });
    });
  }

  void pack_sky() {
    const std::string picture = folder_ + "sky.png";
    if (!bench_.wanted(picture)) return;
    const InputRecord* source = bench_.source(picture, "sky");
    const std::string name = source != nullptr ? file_name_of(*source) : game_name("sky0");
    const auto stored =
        original(picture, name, [](ByteView bytes) { return parse_sky_texture(bytes).indices; });
    bench_.add("data/" + name,
               encode_sky_texture(
                   {import(picture, colour_code(picture), stored, {sky_tile_size, sky_picture_size})}),
               source);
  }

  void pack_table(const ThemeTable& table) {
    const std::string picture = fmt::format("{}{}.png", folder_, table.picture),
                      name = game_name(table.prefix);
    if (!bench_.wanted(picture)) return;
    ColourCode code = colour_code(picture);
    // The ground's colours go on to index the cliff table, which has 128 columns.
    if (table.prefix == "bigf0") code.allowed = code.storable = index_range(0, 127);
    if (table.keyed) code = {code.colours, code.exported, index_range(1, 255), index_range(), true, 0};
    const Size size = file_type_by_name(name).size;
    const auto stored = original(picture, name, [&](ByteView bytes) { return parse_table(bytes, size); });
    bench_.add("data/" + name, encode_table(import(picture, code, stored, {size})),
               bench_.source(picture, name));
  }

  void pack_relief() {
    const std::string picture = folder_ + "disp.png", name = game_name("disp0");
    if (!bench_.wanted(picture)) return;
    const IndexImage grey = import(picture, {opaque_colours(grey_palette())}, std::nullopt, {disp_size});
    bench_.add("data/" + name,
               encode_table(grey.map([](u8 level) { return static_cast<u8>(level - disp_grey_offset); })),
               bench_.source(picture, name));
  }

  Workbench& bench_;
  std::string folder_;
  char letter_;
  std::optional<Palette> palette_;  ///< The imported one.
};

}  // namespace

void pack_themes(Workbench& bench) {
  for (const char letter : theme_letters) ThemePacker(bench, fmt::format("themes/{}/", letter)).pack();
}

}  // namespace popt
