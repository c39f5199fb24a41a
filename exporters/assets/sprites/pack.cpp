#include "exporters/assets/sprites/bank_edit.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/assets/sprites/sprites.hpp"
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
  SpritePacker(Workbench& bench, const std::string& folder, const InputRecord& source,
               const std::string& known)
      : bench_(bench),
        sheet_(folder + "sheet.png"),
        blended_(folder + "sheet-rgba.png"),
        json_(folder + "sheet.json"),
        edit_(bench, source, known, !bench.has(json_) || !bench.has(sheet_)) {}

  void pack(const std::vector<std::string>& paths) {
    const bool sheets_edited = bench_.changed(json_) || bench_.changed(sheet_) || bench_.changed(blended_);
    if (!edit_.has_original()) {
      // The sheet is then the only record of the sprites that a single file does not replace.
      read_layout();
      if (!sheets_edited) edit_.assume_before(cut_all(sheet_));
    }
    // Single files come first, so that they win over the sheet.
    for (const std::string& path : paths) {
      if (sprite_number(path) >= 0 && bench_.wanted(path)) bench_.attempt(path, [&] { import_single(path); });
    }
    if (sheets_edited || bench_.wanted(sheet_)) import_sheets();
    edit_.write();
  }

 private:
  void import_single(const std::string& path) {
    const int number = sprite_number(path);
    PictureImporter importer = bench_.read(path, PictureImporter::from_file);
    const Rectangle all{0, 0, importer.size().width, importer.size().height};
    edit_.put(number,
              edit_.cut(importer, all, number, edit_.code(number, true, bench_.options_of(path).theme)),
              path);
    bench_.note_moved_pixels(path, importer.moved());
  }

  void import_sheets() {
    if (edit_.has_original()) {
      exported_ = SheetLayout(edit_.before()).places;
      for (int i = 0; i < count_of(exported_); ++i) places_[i] = exported_[i];
      // If it cannot be read, the sprites are taken to be where they were.
      if (bench_.wanted(json_)) bench_.attempt(json_, [&] { read_layout(); });
    }
    const bool from_blended = bench_.changed(blended_);
    if (!from_blended || bench_.changed(sheet_)) import_sheet(sheet_);
    if (from_blended) import_sheet(blended_);
    const int count = places_.empty() ? 0 : places_.rbegin()->first + 1;
    for (int number = 0; number < std::min(count, count_of(edit_.before())); ++number) {
      if (!places_.contains(number)) edit_.put(number, {}, json_);
    }
    edit_.shorten(count, json_);
  }

  void read_layout() {
    bench_.read_json(json_, [&](const JsonValue& json) {
      const std::map<int, Rectangle> usual = places_;
      const auto frames = json["frames"].members();
      read_meta(json, count_of(frames));
      places_.clear();
      for (const auto& frame : frames) {
        const int number = sprite_number(frame.first);
        const JsonValue& entry = frame.second;
        const bool good = entry.attempt([&] {
          if (number < 0 || places_.contains(number))
            entry.refuse(
                fmt::format("a frame named by a number below {} that no other has", limits::sprite_count));
          places_[number] = read_frame(entry, number);
        });
        if (!good && usual.contains(number)) places_.emplace(number, usual.at(number));
      }
      bench_.settle(json_, false);
    });
  }

  void read_meta(const JsonValue& json, int frames) {
    json.with("meta", [&](const JsonValue& meta) {
      if (meta.json().contains("transparent_index"))
        edit_.transparent =
            meta.has("transparent_index") ? std::optional(meta["transparent_index"].as<u8>()) : std::nullopt;
      meta.ignore("count", {edit_.before().size(), frames}, "the frames");
      meta.ignore("source", {edit_.name()}, "the other bank's own folder");
      meta.ignore("palette", {sprite_palette_name(edit_.name())}, "that palette");
      meta.ignore("image", {"sheet.png"}, "sheet.png");
      meta.ignore("scale", {"1", 1}, "the frames");
      // Tools that pack sheets write these as they please, and they say nothing of the sprites.
      for (const char* key : {"app", "version", "format", "size", "smartupdate"}) meta.has(key);
    });
  }

  Rectangle read_frame(const JsonValue& entry, int number) const {
    for (const char* flag : {"rotated", "trimmed"}) {
      if (entry.has(flag) && entry[flag].boolean()) entry[flag].refuse("false");
    }
    const JsonValue frame = entry["frame"];
    const auto side = [&](const char* key) {
      return static_cast<int>(frame[key].integer(0, limits::picture_side));
    };
    const Rectangle area{side("x"), side("y"), side("w"), side("h")};
    const Size old = number < count_of(edit_.before()) ? edit_.before()[number].size() : Size{};
    if (number < count_of(edit_.before())) {
      entry.ignore("sourceSize",
                   {Json{{"w", area.width}, {"h", area.height}}, Json{{"w", old.width}, {"h", old.height}}},
                   "\"frame\"");
      entry.ignore("kind", {sprite_kind_name(sprite_kind(edit_.name(), number))}, "a sprite of that kind");
    }
    for (const char* key : {"sourceSize", "kind", "spriteSourceSize"}) entry.has(key);
    return area;
  }

  bool has_moved(int number) const {
    return number >= count_of(exported_) || exported_[number] != places_.at(number);
  }

  void import_sheet(const std::string& path) {
    const auto import = [&] {
      if (!bench_.exists(path)) throw FileError(path, "expected it beside sheet.json, found no such file");
      PictureImporter importer = bench_.read(path, PictureImporter::from_file);
      const char theme = bench_.options_of(path).theme;
      std::vector<Rectangle> shown = exported_;
      std::vector<int> outside;
      for (const auto& [number, area] : places_) {
        if (!importer.holds(area)) {
          outside.push_back(number);
          continue;
        }
        shown.push_back(area);
        Sprite sprite = edit_.cut(importer, area, number, edit_.code(number, path == blended_, theme));
        if (has_moved(number))
          bench_.settle(json_, number >= count_of(edit_.before()) || sprite != edit_.before()[number]);
        edit_.put(number, std::move(sprite), bench_.changed(path) ? path : json_);
      }
      if (!outside.empty()) {
        const bool by_layout = has_moved(outside[0]) && bench_.changed(json_);
        bench_.refuse(
            by_layout ? json_ : path,
            fmt::format("frames.{}.frame: expected a rectangle within the sheet's {}x{}, found one that "
                        "leaves it (sprites left as they were: {})",
                        outside[0], importer.size().width, importer.size().height, outside.size()));
      }
      if (bench_.changed(path))
        warn_of_stray_paint(bench_, path, importer, shown, "give them a frame in sheet.json");
      bench_.note_moved_pixels(path, importer.moved());
    };
    if (!edit_.has_original()) return import();
    bench_.attempt(bench_.changed(path) || !bench_.changed(json_) ? path : json_, import);
  }

  SpriteBank cut_all(const std::string& path) {
    PictureImporter importer = bench_.read(path, PictureImporter::from_file);
    SpriteBank bank(places_.empty() ? 0 : places_.rbegin()->first + 1);
    for (const auto& [number, area] : places_)
      bank[number] =
          edit_.cut(importer, area, number, edit_.code(number, false, bench_.options_of(path).theme));
    return bank;
  }

  Workbench& bench_;
  std::string sheet_, blended_, json_;
  BankEdit edit_;
  std::vector<Rectangle> exported_;
  std::map<int, Rectangle> places_;
};

}  // namespace

void pack_sprites(Workbench& bench) {
  for (const std::string& folder : bench.folders("sprites")) {
    std::vector<std::string> paths = bench.files_in(folder);
    std::erase_if(paths, [&](const std::string& path) {
      const std::string name = path.substr(folder.size());
      return name != "sheet.png" && name != "sheet-rgba.png" && name != "sheet.json" &&
             !(name.ends_with(".png") && sprite_number(name) >= 0);
    });
    const std::string known = bench.leading_output(folder);
    const InputRecord* source = bank_behind(bench, known);
    if (source != nullptr)
      bench.pack_asset(paths, [&] { SpritePacker(bench, folder, *source, known).pack(paths); });
  }
}

}  // namespace popt
