#include "exporters/assets/common/picture_import.hpp"
#include "exporters/assets/sprites/sprites.hpp"
#include "formats/png.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// The number that a split file or a frame is named by, or -1.
int sprite_number(std::string_view name) {
  const std::string lower = lower_case(name.substr(name.rfind('/') + 1));
  const std::string_view digits =
      std::string_view(lower).substr(0, lower.size() - (lower.ends_with(".png") ? 4 : 0));
  const auto number =
      digits.find_first_not_of("0123456789") == std::string_view::npos ? to_number(digits) : std::nullopt;
  return number && *number < limits::sprite_count ? static_cast<int>(*number) : -1;
}

class SpritePacker {
 public:
  SpritePacker(Workbench& bench, std::string folder)
      : bench_(bench),
        folder_(std::move(folder)),
        sheet_(folder_ + "sheet.png"),
        blended_(folder_ + "sheet-rgba.png"),
        json_(folder_ + "sheet.json") {}

  void pack() {
    const bool layout_edited = bench_.edited(json_), sheet_edited = bench_.edited(sheet_),
               blended_edited = bench_.edited(blended_);
    const std::vector<std::string> singles = single_files(!layout_edited && !sheet_edited && !blended_edited);
    const bool from_sheet = bench_.wanted(json_) || bench_.wanted(sheet_) || blended_edited;
    if (!from_sheet && singles.empty()) return;
    if (sheet_edited && blended_edited)
      throw FileError(blended_, "expected it or sheet.png to be edited, found both");
    open_original();

    SpriteBank bank = before_;
    if (from_sheet) bank = cut_sheet(blended_edited ? blended_ : sheet_, blended_edited);
    for (const std::string& path : singles) {
      const int number = sprite_number(path);
      bank.resize(std::max(count_of(bank), number + 1));
      bench_.read(path, [&](ByteView bytes) {
        PictureImporter importer(parse_png(bytes));
        bank[number] =
            cut(importer, {0, 0, importer.size().width, importer.size().height}, number, path, true);
        bench_.note_moved_pixels(path, importer.moved());
      });
    }
    if (bench_.request.all || bank != before_) blame_file(json_, [&] { add_bank(bank); });
  }

 private:
  /// With `--all`, unedited ones count too, unless they would undo an edit of the sheet.
  std::vector<std::string> single_files(bool sheet_is_unedited) {
    std::vector<std::string> paths;
    for (const std::string& path : bench_.outputs_in(folder_)) {
      if (known_.empty()) known_ = path;
      if (sprite_number(path) >= 0 && (sheet_is_unedited ? bench_.wanted(path) : bench_.edited(path)))
        paths.push_back(path);
    }
    for (const std::string& path : bench_.added_files(folder_)) {
      if (sprite_number(path) >= 0) paths.push_back(path);
    }
    return paths;
  }

  void open_original() {
    source_ = bench_.source(known_, "sprite-bank");
    if (source_ == nullptr) source_ = bench_.source(known_, "font");
    if (source_ == nullptr)
      throw FileError(known_, "expected the manifest to name its sprite bank, found none");
    stand_in_.name = file_name_of(*source_);
    const GameFile* file = bench_.original(stand_in_.name, source_);
    if (file == nullptr && !(bench_.has(json_) && bench_.has(sheet_)))
      file = &bench_.game.require(stand_in_.name);
    if (file != nullptr) {
      stand_in_.folder = file->folder;
      before_ = read_sprite_bank(bench_.game, *file);
    }
    transparent_ = spare_index(before_);
    if (!bench_.has(json_)) return;
    layout_ = bench_.read(json_, parse_json);
    blame_file(json_, [&] {
      const JsonValue json(layout_);
      if (!json.has("meta") || !json["meta"].json().contains("transparent_index")) return;
      transparent_ = json["meta"].has("transparent_index")
                         ? std::optional(json["meta"]["transparent_index"].as<u8>())
                         : std::nullopt;
    });
    // With no original, the sheet is the only record of the sprites that a single file does not replace.
    if (file == nullptr)
      before_ = bench_.edited(sheet_) || bench_.edited(json_) ? SpriteBank{} : cut_sheet(sheet_, false);
  }

  /// `as_shown` is for pictures of how sprites look, rather than of their raw values.
  Sprite cut(PictureImporter& importer, Rectangle area, int number, const std::string& path, bool as_shown) {
    if (std::max(area.width, area.height) > limits::sprite_side)
      fail("expected at most {} pixels a side, found {}x{}", limits::sprite_side, area.width, area.height);
    pixels_ += i64{area.width} * area.height;
    if (pixels_ > 3 * limits::sprite_bank_pixels)
      fail("expected at most {} pixels in all sprites, found more", limits::sprite_bank_pixels);
    const SpriteKind kind = sprite_kind(stand_in_.name, number);
    const std::tuple key(kind, as_shown, bench_.options_of(path).theme);
    if (!codes_.contains(key)) {
      ColourCode code{.colours = load_sprite_colours(bench_.game, stand_in_,
                                                     as_shown ? kind : SpriteKind::colour, std::get<2>(key)),
                      .has_holes = true,
                      .transparent = transparent_};
      // The lower half of a theme's palette changes with the level, and 255 is no colour.
      if (kind == SpriteKind::colour && sprite_palette_name(stand_in_.name) == "pal0-T.dat") {
        code.allowed = index_range(128, 254);
        code.allowed[0] = true;
      }
      if (kind == SpriteKind::shade) code.allowed = index_range(0, 63);
      codes_.emplace(key, code);
    }
    return importer.cut(area, codes_.at(key), number < count_of(before_) ? &before_[number] : nullptr);
  }

  SpriteBank cut_sheet(const std::string& path, bool as_shown) {
    if (!bench_.has(json_))
      throw FileError(json_,
                      "expected it beside the sheet, to say where the sprites are, found no such file");
    PictureImporter importer(bench_.read(path, parse_png));
    SpriteBank bank;
    blame_file(json_, [&] {
      for (const auto& [name, entry] : JsonValue(layout_)["frames"].members()) {
        const int number = sprite_number(name);
        if (number < 0) entry.refuse(fmt::format("a frame named by a number below {}", limits::sprite_count));
        for (const char* flag : {"rotated", "trimmed"}) {
          if (entry.has(flag) && entry[flag].boolean()) entry[flag].refuse("false");
        }
        const JsonValue frame = entry["frame"];
        const auto side = [&](const char* key) {
          return static_cast<int>(frame[key].integer(0, limits::picture_side));
        };
        const Rectangle area{side("x"), side("y"), side("w"), side("h")};
        if (!importer.holds(area))
          frame.refuse(fmt::format("a rectangle within the sheet's {}x{}", importer.size().width,
                                   importer.size().height));
        bank.resize(std::max(count_of(bank), number + 1));
        bank[number] = cut(importer, area, number, path, as_shown);
      }
    });
    bench_.note_moved_pixels(path, importer.moved());
    return bank;
  }

  void add_bank(const SpriteBank& bank) {
    const Bytes psfb = encode_sprite_bank(bank);
    parse_sprite_bank(psfb);  // Refuses a bank past the limits, which could not be read back.
    const bool is_menu = lower_case(source_->path).find("fenew/") != std::string::npos ||
                         glob_matches("fe*.spr", stand_in_.name);
    const std::string folder = is_menu ? "data/fenew/" : "data/";
    const InputRecord* index = bench_.source(known_, "sprite-index");
    if (index == nullptr) return bench_.add(folder + stand_in_.name, psfb);
    const SpritePair pair = encode_sprite_pair(bank, index->size == 16 * (before_.size() + 1));
    bench_.add(folder + stand_in_.name, pair.data);
    bench_.add(folder + stand_in_.stem() + ".tab", pair.index);
  }

  Workbench& bench_;
  std::string folder_, sheet_, blended_, json_, known_;
  const InputRecord* source_ = nullptr;
  GameFile stand_in_;  ///< The bank's name and place, by which its palette is found.
  SpriteBank before_;
  Json layout_;
  std::optional<u8> transparent_;
  std::map<std::tuple<SpriteKind, bool, char>, ColourCode> codes_;
  i64 pixels_ = 0;
};

}  // namespace

void pack_sprites(Workbench& bench) {
  for (const std::string& folder : bench.folders("sprites"))
    bench.game.attempt([&] { SpritePacker(bench, folder).pack(); });
}

}  // namespace popt
