#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/themes/tables.hpp"
#include "exporters/assets/themes/themes.hpp"
#include "exporters/files/palette_files.hpp"
#include "formats/level.hpp"
#include "formats/table.hpp"
#include "lib/game/theme.hpp"

namespace popt {
namespace {

class ThemePacker {
 public:
  ThemePacker(Workbench& bench, char letter)
      : bench_(bench), folder_(fmt::format("themes/{}/", letter)), letter_(letter) {}

  void pack() {
    const std::string png = folder_ + "palette.png", gpl = folder_ + "palette.gpl";
    bench_.pack_asset({png, gpl}, [&] { pack_palette(png, gpl); });
    pack_picture("sky", [&](const std::string& path) { pack_sky(path); });
    for (const ThemeTable& table : theme_tables)
      pack_picture(table.picture, [&](const std::string& path) { pack_table(path, table); });
    pack_picture("disp", [&](const std::string& path) { pack_relief(path); });
  }

 private:
  std::string game_name(std::string_view prefix) const { return fmt::format("{}-{}.dat", prefix, letter_); }

  void pack_picture(std::string_view name, const std::function<void(const std::string&)>& work) {
    const std::string path = fmt::format("{}{}.png", folder_, name);
    bench_.pack_asset({path}, [&] { work(path); });
  }

  void pack_palette(const std::string& png, const std::string& gpl) {
    const std::optional<Palette> stored = parse_original(bench_, game_name("pal0"), parse_palette);
    palette_ = import_palette(
        bench_, png, gpl, [&](const Palette&) { return bench_.read(gpl, parse_gimp_palette); }, stored);
    if (palette_)
      bench_.add("data/" + game_name("pal0"), encode_palette(*palette_),
                 bench_.source(bench_.has(png) ? png : gpl, "palette"));
  }

  ColourCode colour_code() {
    std::optional<Palette> exported = parse_original(bench_, game_name("pal0"), parse_palette);
    const std::string gpl = folder_ + "palette.gpl";
    if (!exported && bench_.has(gpl) && !bench_.edited(gpl)) exported = bench_.read(gpl, parse_gimp_palette);
    if (!exported) exported = palette_ ? *palette_ : Theme(bench_.game, letter_).palette();
    return {opaque_colours(palette_.value_or(*exported)), opaque_colours(*exported)};
  }

  void pack_sky(const std::string& path) {
    const InputRecord* source = bench_.source(path, "sky");
    const std::string name = source != nullptr ? file_name_of(*source) : game_name("sky0");
    const auto stored =
        parse_original(bench_, name, [](ByteView bytes) { return parse_sky_texture(bytes).indices; });
    const IndexImage indices =
        import_table(bench_, path, colour_code(), stored, {sky_tile_size, sky_picture_size});
    bench_.add_from(path, "data/" + name, encode_sky_texture({indices}), source);
  }

  void pack_table(const std::string& path, const ThemeTable& table) {
    const std::string name = game_name(table.prefix);
    ColourCode code = colour_code();
    // The ground's colours go on to index the cliff table, which has 128 columns.
    if (table.prefix == "bigf0") code.allowed = code.storable = index_range(0, 127);
    if (table.keyed) code = {code.colours, code.exported, index_range(1, 255), index_range(), true, 0};
    const Size size = file_type_by_name(name).size;
    const auto stored =
        parse_original(bench_, name, [&](ByteView bytes) { return parse_table(bytes, size); });
    bench_.add_from(path, "data/" + name, encode_table(import_table(bench_, path, code, stored, {size})),
                    bench_.source(path, name));
  }

  void pack_relief(const std::string& path) {
    const std::string name = game_name("disp0");
    const IndexImage grey =
        import_table(bench_, path, {opaque_colours(grey_palette())}, std::nullopt, {disp_size});
    bench_.add_from(
        path, "data/" + name,
        encode_table(grey.map([](u8 level) { return static_cast<u8>(level - disp_grey_offset); })),
        bench_.source(path, name));
  }

  Workbench& bench_;
  std::string folder_;
  char letter_;
  std::optional<Palette> palette_;  ///< The imported one.
};

}  // namespace

void pack_themes(Workbench& bench) {
  for (const char letter : theme_letters) ThemePacker(bench, letter).pack();
}

}  // namespace popt
