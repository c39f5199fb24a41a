#include <fmt/format.h>

#include "exporters/assets/levels/level_import.hpp"
#include "exporters/assets/levels/levels.hpp"
#include "exporters/assets/levels/scene_file.hpp"
#include "exporters/files/picture_reader.hpp"
#include "formats/text.hpp"
#include "lib/game/level_files.hpp"
#include "lib/scene/references.hpp"

namespace popt {
namespace {

/// What a level has where its level.json says nothing.
Level blank_level(const std::string& name) {
  // Every ordinary spell, building and vehicle.
  LevelHeader header{
      .spells = 0xBFFFC, .buildings = 0xA1F2, .vehicles = 0x1E, .tribes = 2, .allies = {1, 2, 4, 8}};
  header.theme = static_cast<u8>(theme_letters.find('c'));
  set_field_text(header.name, slug(name).substr(0, header.name.size() - 1));
  return {.header = header, .sun = {28, 15, 32}, .tail = Bytes(classic_tail_bytes)};
}

class LevelPacker {
 public:
  LevelPacker(Workbench& bench, const std::string& folder)
      : bench_(bench),
        folder_(folder),
        json_(folder + "level.json"),
        picture_(folder + "height.png"),
        is_new_(bench.outputs_in(folder).empty()),
        home_(is_new_ ? bench.copied_from(folder) : folder) {}

  void pack() {
    bench_.pack_asset(
        {json_, picture_, folder_ + "level.glb", folder_ + "level.gltf"}, [&] { import(); },
        home_.empty() ? std::vector<std::string>{} : bench_.outputs_in(home_));
  }

 private:
  /// The level's own output that a file stands for: itself, or the one that it was copied from.
  std::string at_home(const std::string& path) const { return home_ + path.substr(folder_.size()); }

  void import() {
    open_original();
    level_ = base_;
    if (original_ == nullptr && (is_new_ || !bench_.request.all)) {
      for (const std::string& path : {json_, picture_}) {
        if (!bench_.exists(path))
          throw FileError(
              path, is_new_
                        ? "expected it, since a new level needs level.json and height.png, found no such file"
                        : "expected it, or its level under --game, found neither");
      }
    }
    // With no original, each file is the only record of its half, so a level needs both to be good.
    for (const std::string& path : {json_, picture_}) {
      const auto read = [&] { path == json_ ? read_json() : read_heights(); };
      if (original_ == nullptr) {
        read();
      } else if (bench_.wanted(path)) {
        bench_.attempt(path, read);
      }
    }
    warn_of_senseless_values(base_, json_, picture_);
    for (const std::string& path : {folder_ + "level.glb", folder_ + "level.gltf"}) {
      if (bench_.changed(path)) bench_.attempt(path, [&] { read_scene(path); });
    }
    warn_of_header();
    write();
  }

  void read_scene(const std::string& path) {
    if (is_new_ && !home_.empty() && bench_.is_copy_of(path, at_home(path))) return bench_.settle(path, true);
    if (original_ == nullptr)
      fail("expected the level that it was exported from under --game, to tell what was edited, found none");
    // Blender may have saved it in the other form of glTF.
    const std::string other = home_ + (path.ends_with(".glb") ? "level.gltf" : "level.glb"),
                      exported = bench_.manifest.record(at_home(path)) != nullptr ? at_home(path) : other;
    if (bench_.manifest.record(exported) == nullptr)
      fail("expected a scene that this extraction made, to tell what was edited, found none");
    if (!bench_.has(exported)) bench_.settle(exported, true);
    if (std::exchange(has_scene_, true)) fail("expected one edited scene, found two; level.glb is used");
    const Level before = level_;
    import_scene_file(bench_, path, bench_.options_of(exported), *original_, base_, level_);
    warn_of_senseless_values(before, path, path);
  }

  void open_original() {
    if (!home_.empty()) source_ = bench_.source(bench_.leading_output(home_), "level");
    if (source_ == nullptr && !is_new_)
      throw FileError(json_, "expected the manifest to name its level file, found none");
    const std::string name = source_ != nullptr ? file_name_of(*source_) : "";
    old_stem_ = name.substr(0, name.rfind('.'));
    stem_ =
        is_new_ ? folder_.substr(folder_.find('/') + 1, folder_.size() - folder_.find('/') - 2) : old_stem_;
    original_ = source_ != nullptr ? bench_.game.find(name) : nullptr;
    if (original_ == nullptr) {
      base_ = blank_level(stem_);
      if (!is_new_) {
        base_.header.reset();
        bench_.game.trace().problems.insert(
            {source_->path, "is not under --game, so the unused bytes that no export holds are zero",
             Severity::warning});
      }
      return;
    }
    base_ = bench_.game.parse(*original_, parse_level);
    if (const GameFile* header = base_.header ? nullptr : bench_.game.find(old_stem_ + ".hdr", original_))
      bench_.game.attempt([&] { base_.header = bench_.game.parse(*header, parse_level_header); });
    bench_.game.attempt([&] {
      stored_.stamp =
          beside(".ver") != nullptr ? bench_.game.parse(*beside(".ver"), read_stamp) : std::nullopt;
    });
    bench_.game.attempt([&] {
      if (beside(".inf") != nullptr) stored_.note = bench_.game.parse(*beside(".inf"), read_note);
    });
    extras_ = stored_;
  }

  const GameFile* beside(const char* extension) {
    if (original_ == nullptr) return nullptr;
    const std::string name = old_stem_ + extension;
    if (const InputRecord* extracted = bench_.source(at_home(json_), name))
      return bench_.original(name, extracted);
    const GameFile* file = bench_.game.install().find(name, original_);
    return file != nullptr && file->folder == original_->folder ? file : nullptr;
  }

  Cell roll_of(const std::string& path) const {
    if (original_ != nullptr) return bench_.options_of(at_home(path)).roll(base_.heights);
    const bool alike = is_new_ || bench_.options_of(path).center == bench_.options_of(json_).center;
    const std::string center = bench_.options_of(path).center;
    if (!alike && center == "auto")
      fail("expected its level under --game, to undo --center auto, found none");
    return alike ? extras_.roll : bench_.options_of(path).roll(base_.heights);
  }

  void read_json() {
    bench_.read_json(json_, [&](const JsonValue& json) {
      const LevelExtras found = import_level_extras(json);
      LevelExtras extras{"", found.stamp ? found.stamp : stored_.stamp,
                         found.note ? found.note : stored_.note, found.roll};
      if (original_ != nullptr) extras.roll = roll_of(json_);
      Level level = import_rolled_level(json, level_, extras.roll);
      json.with("height_scale", [&](const JsonValue& value) { height_scale_ = value.number(0.01, 128); });
      if (original_ != nullptr && found.roll != extras.roll && json.has("roll"))
        json["roll"].warn("was changed, but is not packed; extract with --center instead");
      name_ignored_keys(json, extras.roll);
      if (is_new_ && level.header && !json.has("tribes")) {
        for (const Thing& thing : level.things())
          level.header->tribes = std::max(level.header->tribes, static_cast<u8>(thing.tribe() + 1));
      }
      const bool differs = encode_level(level) != encode_level(level_) || level.header != level_.header ||
                           extras.stamp != stored_.stamp || extras.note != stored_.note;
      bench_.settle(json_, is_new_ || original_ == nullptr || differs || json.has("height_scale"));
      level_ = std::move(level);
      extras_ = std::move(extras);
    });
  }

  void name_ignored_keys(const JsonValue& json, Cell roll) {
    const std::string title =
        json.has("title") && json["title"].json().is_string() ? json["title"].text() : "";
    const OutputRecord* record = home_.empty() ? nullptr : bench_.manifest.record(at_home(json_));
    constexpr std::string_view instead = "\"name\", or the level's string in the language file under text/,";
    if (is_new_ && record == nullptr) json.ignore("title", {}, instead);
    if (original_ == nullptr || record == nullptr) return;
    // The export is made again with this title. Its digest then tells whether the title is as it was.
    const Json exported = level_json(base_, {title, stored_.stamp, stored_.note, roll});
    if (json_product(exported).digest != record->digest) json.ignore("title", {}, instead);
    std::vector<std::string> removed;
    for (auto item = exported.begin(); item != exported.end(); ++item) {
      constexpr std::string_view optional[] = {"title", "roll", "object_bank_loaded", "slots", "start"};
      if (!json.has(item.key()) && !item->empty() && std::ranges::count(optional, item.key()) == 0)
        removed.push_back(item.key());
    }
    if (!removed.empty() && !is_new_)
      json.warn(fmt::format("a key that is removed or null keeps the level's own value: {}",
                            fmt::join(removed, ", ")));
  }

  void read_heights() {
    bench_.read(picture_, [&](ByteView bytes) {
      const Picture picture = parse_picture(bytes);
      JsonAudit audit;
      level_.heights = import_height_map(picture, roll_of(picture_), base_.heights, height_scale_, &audit);
      for (std::string& message : audit.errors) bench_.refuse(picture_, std::move(message));
      for (std::string& message : audit.warnings) bench_.warn(picture_, std::move(message));
      if (picture.type != PixelType::grey16 && picture.type != PixelType::rgba16)
        bench_.note(picture_, fmt::format("has 8 bits, so each level of grey is {} of height; "
                                          "\"height_scale\" in level.json changes that",
                                          height_scale_));
      bench_.settle(picture_, is_new_ || level_.heights != base_.heights);
    });
  }

  void warn(const std::string& path, const std::vector<std::string>& lines) {
    for (const std::string& line : lines) bench_.warn(path, line);
  }

  /// Only where an edit brought them.
  void warn_of_senseless_values(const Level& before, const std::string& things_path,
                                const std::string& heights_path) {
    Grid<i16> new_heights;
    for_each_cell([&](Cell cell) {
      new_heights[cell] = level_.heights[cell] != before.heights[cell] ? level_.heights[cell] : i16{0};
    });
    warn(heights_path, senseless_heights(new_heights));
    for (const Thing& thing : level_.things()) {
      const bool is_edited = before.thing(thing.slot) == nullptr || *before.thing(thing.slot) != thing;
      if (is_edited) warn(things_path, senseless_values(thing));
      for (int i = 0; thing.is(ThingType::general, models::trigger) && i < fields::links.count; ++i) {
        const int link = thing.get(fields::links, i);
        if (link != 0 && level_.thing(link) == nullptr && (is_edited || before.thing(link) != nullptr))
          bench_.warn(things_path,
                      fmt::format("thing {}: expected its link {} to be a thing, found an empty slot",
                                  thing.slot, link));
      }
    }
  }

  void warn_of_header() {
    if (!level_.header || (level_.header == base_.header && original_ != nullptr) ||
        bench_.request.games.empty())
      return;
    warn(json_, senseless_values(*level_.header));
    const auto need = [&](const std::string& name, const std::string& folder) {
      if (bench_.game.install().find(name) == nullptr && bench_.files_in(folder).empty())
        bench_.warn(json_,
                    fmt::format("expected {}, which the level needs, under --game or in {}, found none", name,
                                folder));
    };
    need(fmt::format("objs0-{}.dat", level_.header->loaded_bank()),
         fmt::format("models/bank{}/", level_.header->loaded_bank()));
    if (const std::size_t theme = level_.header->theme; theme < theme_letters.size())
      need(fmt::format("pal0-{}.dat", theme_letters[theme]), fmt::format("themes/{}/", theme_letters[theme]));
  }

  /// `changed` says whether it now says something else. If not, the stored bytes stay, with their leftovers.
  void write_beside(const char* extension, bool changed, const std::function<Bytes()>& encode) {
    if (!changed && !is_new_ && !bench_.request.all) return;
    const GameFile* file = changed ? nullptr : beside(extension);
    bench_.add("levels/" + stem_ + extension, file != nullptr ? bench_.game.parse(*file, to_bytes) : encode(),
               is_new_ ? nullptr : bench_.source(json_, stem_ + extension));
  }

  void write() {
    if (is_new_ && !glob_matches("levl[0-9][0-9][0-9][0-9]", stem_))
      bench_.warn(
          json_,
          fmt::format(
              "is packed as {}.dat, but the game loads only names like levl2030.dat; rename its folder",
              stem_));
    if (is_new_ && bench_.game.install().find(stem_ + ".dat") != nullptr)
      bench_.note(json_, fmt::format("replaces the game's own {}.dat", stem_));
    const Bytes encoded = encode_level(level_);
    if (is_new_ || original_ == nullptr || bench_.request.all || encoded != encode_level(base_))
      bench_.add("levels/" + stem_ + ".dat", encoded, is_new_ ? nullptr : source_);
    if (!bench_.exists(json_) && !is_new_ && !has_scene_) return;
    // Some LEVL3 files have a copy of their header beside them. It can be stale, and is renewed only by an
    // edit.
    const bool classic = level_.layout == LevelLayout::classic;
    if (const std::optional<LevelHeader> header = level_.header;
        header && (classic || (!is_new_ && beside(".hdr") != nullptr))) {
      write_beside(
          ".hdr",
          header != base_.header || level_.layout != base_.layout || (classic && beside(".hdr") == nullptr),
          [&] { return encode_level_header(*header); });
    }
    // The game takes a classic level's layout from the version in its stamp.
    if (classic && !extras_.stamp && (is_new_ || level_.layout != base_.layout))
      extras_.stamp = VersionStamp{.author = "popt-extract"};
    if (const auto& stamp = extras_.stamp)
      write_beside(".ver", stamp != stored_.stamp, [&] { return encode_version_stamp(*stamp); });
    if (const auto& note = extras_.note)
      write_beside(".inf", note != stored_.note, [&] { return encode_level_note(*note); });
  }

  Workbench& bench_;
  std::string folder_, json_, picture_;
  bool is_new_, has_scene_ = false;
  std::string home_;  ///< Its folder, or for a new level the one that it was copied from, if any.
  std::string stem_, old_stem_;
  const InputRecord* source_ = nullptr;
  const GameFile* original_ = nullptr;
  Level base_, level_;
  LevelExtras stored_, extras_;
  double height_scale_ = usual_height_scale;
};

}  // namespace

void pack_levels(Workbench& bench) {
  for (const std::string& folder : bench.folders("levels")) LevelPacker(bench, folder).pack();
}

}  // namespace popt
