#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/themes/atlas_edit.hpp"
#include "exporters/assets/themes/tables.hpp"
#include "exporters/assets/themes/themes.hpp"
#include "exporters/files/palette_files.hpp"
#include "formats/blend_tables.hpp"
#include "formats/level.hpp"
#include "formats/table.hpp"
#include "lib/sky/d3d_sky.hpp"

namespace popt {
namespace {

/// The tables that follow from a theme's palette.
struct DerivedTable {
  std::string_view prefix, picture;
  IndexImage (*build)(const Palette&);
};
constexpr DerivedTable derived_tables[] = {{"fade0", "fade", build_fade_table},
                                           {"ghost0", "ghost", build_ghost_table},
                                           {"al0", "alpha", build_alpha_table}};

/// Tiles that a file changed, to be offered to the other themes once each has its own edits.
struct Repaint {
  std::string path;
  char theme;
  std::string_view prefix;
  IndexImage before, after;
};

class ThemePacker {
 public:
  ThemePacker(Workbench& bench, char letter, std::vector<Repaint>& repaints)
      : bench_(bench), folder_(fmt::format("themes/{}/", letter)), letter_(letter), repaints_(repaints) {
    const std::string copied = bench.outputs_in(folder_).empty() ? bench.copied_from(folder_) : "";
    home_ = copied.empty() ? folder_ : copied;
  }

  void pack() {
    pack_files({"palette.png", "palette.gpl"}, [&](const std::string&) { pack_palette(); });
    pack_files({"sky.png"}, [&](const std::string& path) { pack_sky(path); });
    for (const ThemeTable& table : theme_tables) {
      const std::string file = fmt::format("{}.png", table.picture);
      if (!rebuilt_.contains(table.prefix))
        pack_files({file}, [&](const std::string& path) { pack_table(path, table); });
    }
    pack_files({"disp.png"}, [&](const std::string& path) { pack_relief(path); });
    if (bench_.changed(folder_ + "atlas-rgba.png"))
      pack_files({"atlas-rgba.png"}, [&](const std::string& path) { pack_shown_atlas(path); });
    for (const char part : d3d_sky_parts)
      pack_files({d3d_picture_name(part)}, [&](const std::string& path) { pack_d3d_picture(path, part); });
    if (bench_.outputs_in(folder_).empty())
      bench_.pack_asset(
          bench_.added_files(folder_), [&] { complete_new_theme(); }, bench_.outputs_in(home_));
  }

 private:
  std::string game_name(std::string_view prefix) const { return fmt::format("{}-{}.dat", prefix, letter_); }
  /// The file that an export came from, which for a copied folder is the other theme's.
  std::string old_name(std::string_view prefix) const {
    return fmt::format("{}-{}.dat", prefix, old_letter());
  }
  char old_letter() const { return home_[home_.size() - 2]; }
  std::string at_home(const std::string& path) const { return home_ + path.substr(folder_.size()); }
  bool is_repainted(const std::string& path) {
    return bench_.changed(path) && !bench_.is_copy_of(path, at_home(path));
  }

  void pack_files(const std::vector<std::string>& names,
                  const std::function<void(const std::string&)>& work) {
    std::vector<std::string> paths, like;
    for (const std::string& name : names) {
      paths.push_back(folder_ + name);
      like.push_back(home_ + name);
    }
    bench_.pack_asset(
        paths, [&] { work(paths[0]); }, like);
  }

  void pack_palette() {
    const std::string png = folder_ + "palette.png", gpl = folder_ + "palette.gpl";
    const std::optional<Palette> stored = parse_original(bench_, old_name("pal0"), parse_palette);
    palette_ = import_palette(
        bench_, png, gpl, [&](const Palette&) { return bench_.read(gpl, parse_gimp_palette); }, stored);
    if (!palette_) return;
    const InputRecord* source = bench_.source(bench_.has(png) ? png : gpl, "palette");
    bench_.add("data/" + game_name("pal0"), encode_palette(*palette_), source);
    for (const std::string& path : {png, gpl}) {
      if (source == nullptr && bench_.exists(path)) bench_.settle(path, true);
    }
    if (stored ? palette_->colours == stored->colours : !is_repainted(png) && !is_repainted(gpl)) return;
    for (const DerivedTable& table : derived_tables) {
      const std::string picture = fmt::format("{}{}.png", folder_, table.picture);
      if (is_repainted(picture)) continue;
      bench_.add("data/" + game_name(table.prefix), encode_table(table.build(*palette_)));
      bench_.note(is_repainted(png) ? png : gpl,
                  fmt::format("{} is rebuilt for the new palette", game_name(table.prefix)));
      if (bench_.is_added(picture)) bench_.settle(picture, true);
      rebuilt_.insert(table.prefix);
    }
  }

  ColourCode colour_code() {
    std::optional<Palette> exported = parse_original(bench_, old_name("pal0"), parse_palette);
    const std::string gpl = folder_ + "palette.gpl";
    if (!exported && bench_.exists(gpl) && !is_repainted(gpl))
      exported = bench_.read(gpl, parse_gimp_palette);
    if (!exported) exported = palette_ ? *palette_ : Theme(bench_.game, letter_).palette();
    return {opaque_colours(palette_.value_or(*exported)), opaque_colours(*exported)};
  }

  IndexSet atlas_colours() const {
    return bench_.request.all_themes ? shared_entries() : index_range(1, 255);
  }

  void pack_sky(const std::string& path) {
    const InputRecord *source = bench_.source(path, "sky"), *model = bench_.source(at_home(path), "sky");
    const auto stored = parse_original(bench_, model != nullptr ? file_name_of(*model) : old_name("sky0"),
                                       [](ByteView bytes) { return parse_sky_texture(bytes).indices; });
    const IndexImage indices =
        import_table(bench_, path, colour_code(), stored, {sky_tile_size, sky_picture_size});
    bench_.add_from(path, "data/" + (source != nullptr ? file_name_of(*source) : game_name("sky0")),
                    encode_sky_texture({indices}), source);
  }

  void pack_table(const std::string& path, const ThemeTable& table) {
    const std::string name = game_name(table.prefix);
    ColourCode code = colour_code();
    // The ground's colours go on to index the cliff table, which has 128 columns.
    if (table.prefix == "bigf0") code.allowed = code.storable = index_range(0, 127);
    if (table.keyed) code = {code.colours, code.exported, atlas_colours(), index_range(), true, 0};
    const Size size = file_type_by_name(name).size;
    const auto stored = parse_original(bench_, old_name(table.prefix),
                                       [&](ByteView bytes) { return parse_table(bytes, size); });
    const IndexImage indices = import_table(bench_, path, code, stored, {size});
    bench_.add_from(path, "data/" + name, encode_table(indices), bench_.source(path, name));
    if (table.keyed && stored && *stored != indices)
      repaints_.push_back({path, letter_, table.prefix, *stored, indices});
  }

  void pack_shown_atlas(const std::string& path) {
    const Atlas atlas = load_atlas(Theme(bench_.game, old_letter()));
    PictureImporter importer = bench_.read(path, PictureImporter::from_file);
    const IndexImage indices = import_shown_tiles(importer, atlas, index_range(), atlas_colours());
    bench_.note_moved_pixels(path, importer.moved());
    merge_into_atlas(bench_, path, game_name("bl320"), *atlas.sheet, indices);
    if (home_ != folder_) bench_.settle(path, true);
    repaints_.push_back({path, letter_, "bl320", *atlas.sheet, indices});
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

  void pack_d3d_picture(const std::string& path, char part) {
    const Bytes original =
        parse_original(bench_, d3d_sky_file(old_letter(), part), to_bytes).value_or(Bytes{});
    bench_.add_from(path, "data/d3d/" + d3d_sky_file(letter_, part), import_png(bench_, path, original),
                    bench_.source(path, "d3d-sky"));
  }

  /// What its folder lacks comes from the theme that it was copied from.
  void complete_new_theme() {
    const std::vector<std::string> paths = bench_.added_files(folder_);
    const auto packed = std::ranges::find_if(
        paths, [&](const std::string& path) { return path.find("/palette.") != std::string::npos; });
    for (const std::string_view prefix : {"pal0", "sky0", "bigf0", "cliff0", "disp0", "bl320", "fade0",
                                          "ghost0", "al0", "plspl0", "plsft0", "plscv0", "baclr0"}) {
      const std::string name = game_name(prefix);
      if (bench_.made.contains("data/" + name) || bench_.game.install().find(name) != nullptr) continue;
      if (const std::optional<Bytes> bytes =
              home_ != folder_ ? parse_original(bench_, old_name(prefix), to_bytes) : std::nullopt) {
        bench_.add("data/" + name, *bytes);
      } else if (file_type_by_name(name).format != Format::picture && prefix != "plspl0" &&
                 !bench_.request.games.empty()) {
        bench_.warn(packed != paths.end() ? *packed : paths[0],
                    fmt::format("the new theme has no {}; copy its picture from another theme", name));
      }
    }
  }

  Workbench& bench_;
  std::string folder_, home_;  ///< `home_` is the folder that a new theme was copied from, or else its own.
  char letter_;
  std::vector<Repaint>& repaints_;
  std::optional<Palette> palette_;  ///< The imported one.
  std::set<std::string_view> rebuilt_;
};

}  // namespace

void pack_themes(Workbench& bench) {
  std::vector<Repaint> repaints;
  for (const std::string& folder : bench.folders("themes")) {
    const std::string name = folder.substr(folder.find('/') + 1, folder.size() - folder.find('/') - 2);
    if (name.size() == 1 && theme_letters.find(name) != std::string_view::npos) {
      ThemePacker(bench, name[0], repaints).pack();
      continue;
    }
    for (const std::string& path : bench.added_files(folder)) {
      bench.settle(path, false);
      bench.warn(path, "is not packed, because a theme's folder is named by one of 0 to 9 and a to z");
    }
  }
  for (const Repaint& repaint : repaints) {
    if (bench.has_failed(repaint.path)) continue;
    bench.pack_asset({repaint.path}, [&] {
      share_with_other_themes(bench, repaint.path, repaint.theme, repaint.prefix, repaint.before,
                              repaint.after, bench.request.all_themes);
    });
  }
}

}  // namespace popt
