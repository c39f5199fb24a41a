#include "exporters/assets/levels/level_import.hpp"
#include "exporters/assets/levels/levels.hpp"
#include "formats/png.hpp"

namespace popt {
namespace {

class LevelPacker {
 public:
  LevelPacker(Workbench& bench, const std::string& folder)
      : bench_(bench), json_(folder + "level.json"), picture_(folder + "height.png") {}

  void pack() {
    const bool json_wanted = bench_.wanted(json_);
    if (!bench_.wanted(picture_) && !json_wanted) return;
    const std::string& known = bench_.has(json_) ? json_ : picture_;
    const InputRecord* source = bench_.source(known, "level");
    if (source == nullptr) throw FileError(known, "expected the manifest to name its level file, found none");
    const std::string name = file_name_of(*source);
    stem_ = name.substr(0, name.rfind('.'));
    const bool both = bench_.has(json_) && bench_.has(picture_);
    original_ = bench_.original(name, source);
    if (!both && original_ == nullptr)
      original_ = &bench_.game.require(name);  // It must supply the other half.
    const Level base = load_base(original_);

    Level level = base;
    LevelExtras extras;
    if (bench_.has(json_)) {
      const Json json = bench_.read(json_, parse_json);
      level = blame_file(json_, [&] { return import_level(JsonValue(json), base); });
      extras = blame_file(json_, [&] { return import_level_extras(JsonValue(json)); });
    }
    if (bench_.has(picture_)) {
      level.heights = bench_.read(picture_, [&](ByteView bytes) {
        const ExtractOptions options = bench_.options_of(picture_);
        const bool rolled_alike = both && options.center == bench_.options_of(json_).center;
        return import_heights(parse_png(bytes), rolled_alike ? extras.roll : options.roll(base.heights),
                              base.heights);
      });
    }

    // Everything is encoded before anything is added, so that a level is packed whole or not at all.
    std::vector<std::pair<std::string, Bytes>> files;
    blame_file(known, [&] { files = companions(level, base, extras); });
    bench_.add("levels/" + name, encode_level(level), source);
    for (auto& [extension, bytes] : files)
      bench_.add("levels/" + stem_ + extension, std::move(bytes), bench_.source(json_, stem_ + extension));
  }

 private:
  const GameFile* beside(const char* extension) const {
    const GameFile* file =
        original_ != nullptr ? bench_.game.install().find(stem_ + extension, original_) : nullptr;
    return file != nullptr && file->folder == original_->folder ? file : nullptr;
  }

  Level load_base(const GameFile* file) {
    if (file == nullptr) {
      bench_.game.trace().problems.insert(
          {json_, "its level is not under --game, so the unused bytes that no export holds are zero",
           Severity::warning});
      return {.tail = Bytes(150)};
    }
    Level level = bench_.game.parse(*file, parse_level);
    if (const GameFile* header = level.header ? nullptr : bench_.game.install().find(stem_ + ".hdr", file)) {
      bench_.game.attempt([&] { level.header = bench_.game.parse(*header, parse_level_header); });
    }
    return level;
  }

  /// The stored bytes, with their leftovers, if they still say the same.
  template <class Parse, class Encode, class Value>
  Bytes keep_or_encode(const char* extension, const Value& value, Parse parse, Encode encode) {
    Bytes stored;
    bool same = false;
    if (const GameFile* file = beside(extension))
      bench_.game.attempt([&] {
        same = bench_.game.parse(*file, [&](const Bytes& bytes) { return parse(stored = bytes) == value; });
      });
    return same ? stored : encode(value);
  }

  std::vector<std::pair<std::string, Bytes>> companions(const Level& level, const Level& base,
                                                        const LevelExtras& extras) {
    std::vector<std::pair<std::string, Bytes>> files;
    if (!bench_.has(json_)) return files;
    // Some LEVL3 files have a copy of their header beside them. It can be stale, and is renewed only by an
    // edit.
    const bool has_copy = beside(".hdr") != nullptr && base.layout == LevelLayout::levl3 &&
                          (bench_.request.all || level.header != base.header);
    if (has_copy && level.header == base.header && level.layout == base.layout) {
      files.emplace_back(".hdr", bench_.game.parse(*beside(".hdr"), to_bytes));
    } else if (level.header && (level.layout == LevelLayout::classic || has_copy)) {
      files.emplace_back(".hdr", encode_level_header(*level.header));
    }
    if (extras.stamp)
      files.emplace_back(".ver",
                         keep_or_encode(".ver", *extras.stamp, parse_version_stamp, encode_version_stamp));
    if (extras.note)
      files.emplace_back(".inf", keep_or_encode(".inf", *extras.note, parse_level_note, encode_level_note));
    return files;
  }

  Workbench& bench_;
  std::string json_, picture_, stem_;
  const GameFile* original_ = nullptr;
};

}  // namespace

void pack_levels(Workbench& bench) {
  for (const std::string& folder : bench.folders("levels"))
    bench.game.attempt([&] { LevelPacker(bench, folder).pack(); });
}

}  // namespace popt
