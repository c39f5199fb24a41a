#include "exporters/assets/animations/animation_edit.hpp"
#include "exporters/assets/animations/animations.hpp"
#include "exporters/assets/sprites/bank_edit.hpp"
#include "formats/text.hpp"
#include "lib/support/maths.hpp"

namespace popt {
namespace {

/// Where a frame is on a sheet.
struct SheetCell {
  Rectangle area;
  int anchor_x = 0, anchor_y = 0;  ///< Of the feet, within it.
  int original = -1;
  bool operator==(const SheetCell&) const = default;
};
using SheetRows = std::array<std::vector<SheetCell>, directions>;

SheetCell read_cell(const JsonValue& entry, int duration) {
  const JsonValue frame = entry["frame"], anchor = entry["anchor"];
  const auto side = [&](const char* key, int most) { return static_cast<int>(frame[key].integer(0, most)); };
  const Rectangle area{side("x", limits::picture_side), side("y", limits::picture_side),
                       side("w", 4 * limits::element_offset), side("h", 4 * limits::element_offset)};
  entry.ignore("duration", {duration},
               "the list under \"animations\", where a frame that is named twice lasts twice as long,");
  return {area, round_to_int(anchor["x"].number(-1, 2) * area.width),
          round_to_int(anchor["y"].number(-1, 2) * area.height)};
}

/// A frame that has its exported name stands for the stored one, wherever it now comes in its row.
SheetRows read_rows(const JsonValue& json, const Json& exported) {
  const int duration = exported["frames"].empty() ? 0 : exported["frames"].begin()->at("duration").get<int>();
  SheetRows rows;
  for (int direction = 0; direction < directions; ++direction) {
    const std::string row(direction_names[direction]);
    const Json& stored = exported["animations"][row];
    for (const JsonValue& name : json["animations"][row].items()) {
      SheetCell& cell = rows[direction].emplace_back(read_cell(json["frames"][name.text()], duration));
      if (const auto found = std::find(stored.begin(), stored.end(), name.json()); found != stored.end())
        cell.original = static_cast<int>(found - stored.begin());
    }
    if (rows[direction].empty() && !stored.empty()) json["animations"][row].refuse("at least one frame");
  }
  for (auto frame = exported["frames"].begin(); frame != exported["frames"].end(); ++frame)
    json["frames"].has(frame.key());
  return rows;
}

class SheetReader {
 public:
  SheetReader(Workbench& bench, const std::string& stem, const People& people, const Figure& figure)
      : bench_(bench),
        png_(stem + ".png"),
        json_(stem + ".json"),
        people_(people),
        figure_(figure),
        grid_(figure_grid(people, figure)),
        exported_(grid_.json("", direction_names, figure.ticks_a_frame)),
        usual_(read_rows(JsonValue(exported_), exported_)),
        rows_(usual_) {}

  void import(BankEdit& bank, AnimationEdit& edit) {
    if (bench_.wanted(json_)) bench_.attempt(json_, [&] { read_layout(); });
    if (!bench_.wanted(png_) && rows_ == usual_) return;
    PictureImporter sheet = bench_.read(png_, PictureImporter::from_file);
    if (rows_ == usual_) add_painted_cells(sheet);
    ColourCode code = bank.code(0, false, bench_.options_of(png_).theme);
    const Sprite stored = grid_.sheet();
    code.transparent = spare_index({&stored, 1});

    std::array<std::vector<PaintedFrame>, directions> painted;
    std::vector<Rectangle> places;
    for (int direction = 0; direction < directions; ++direction) {
      for (const SheetCell& cell : usual_[direction]) places.push_back(cell.area);
      for (const SheetCell& cell : rows_[direction]) {
        places.push_back(cell.area);
        Sprite shown(cell.area.width, cell.area.height, undrawn);
        const AnchoredSprite frame =
            cell.original >= 0 ? people_.compose(figure_, direction, cell.original) : AnchoredSprite{};
        shown.paste(frame.sprite, cell.anchor_x - frame.anchor_x, cell.anchor_y - frame.anchor_y);
        painted[direction].push_back(
            {cell.original, {sheet.cut(cell.area, code, &shown), cell.anchor_x, cell.anchor_y}});
      }
    }
    if (bench_.changed(png_))
      warn_of_stray_paint(bench_, png_, sheet, places, "give them a frame in its .json");
    bench_.note_moved_pixels(png_, sheet.moved());
    const auto outcomes = edit.repaint(figure_, painted);
    for (int direction = 0; direction < directions; ++direction) report(direction, outcomes[direction]);
  }

 private:
  void read_layout() {
    bench_.read_json(json_, [&](const JsonValue& json) {
      rows_ = read_rows(json, exported_);
      json.with("meta", [&](const JsonValue& meta) {
        meta.ignore("anchor", {exported_["meta"]["anchor"]}, "the anchor of each frame");
        meta.ignore("frames_per_second", {exported_["meta"]["frames_per_second"]},
                    "the lists under \"animations\"");
        meta.ignore("animation", {figure_.animation}, "that animation's own sheet");
        for (const char* key :
             {"app", "image", "format", "size", "scale", "class", "action", "tribe", "directions"})
          meta.has(key);
      });
      bench_.settle(json_, rows_ != usual_);
    });
  }

  /// With no word in the JSON, paint in the cells after a row's last frame adds frames to it.
  void add_painted_cells(const PictureImporter& sheet) {
    const Size cell = grid_.cell();
    if (sheet.size().height != directions * cell.height || sheet.size().width % cell.width != 0 ||
        sheet.size().width < grid_.columns() * cell.width) {
      fail(
          "expected {}x{} pixels, or wider by whole frames of {}, found {}x{}; for another layout, edit its "
          ".json too",
          grid_.columns() * cell.width, directions * cell.height, cell.width, sheet.size().width,
          sheet.size().height);
    }
    const int anchor_x = exported_["meta"]["anchor"]["x"], anchor_y = exported_["meta"]["anchor"]["y"];
    for (int direction = 0; direction < directions; ++direction) {
      for (int x = count_of(rows_[direction]) * cell.width; x < sheet.size().width; x += cell.width) {
        const std::vector<Rgba> pixels =
            sheet.colours().crop(x, direction * cell.height, cell.width, cell.height).pixels;
        const bool blank =
            std::ranges::all_of(pixels, [&](Rgba c) { return c.a == 0 || (c == pixels[0] && c.a == 255); });
        if (!blank)
          rows_[direction].push_back(
              {{x, direction * cell.height, cell.width, cell.height}, anchor_x, anchor_y});
      }
    }
  }

  void report(int direction, const AnimationEdit::Outcome& outcome) {
    const std::string& path = bench_.changed(png_) ? png_ : json_;
    bench_.settle(path, outcome.changed);
    if (outcome.reordered_twice)
      bench_.refuse(path, fmt::format("{}: expected one sheet of an animation to change its order of frames, "
                                      "found two; the first is used",
                                      direction_names[direction]));
    if (outcome.clashes > 0) {
      bench_.warn(
          path, fmt::format(
                    "{}: another sheet of this animation paints {} of the same pixels, and that one is used",
                    direction_names[direction], outcome.clashes));
    }
  }

  Workbench& bench_;
  std::string png_, json_;
  const People& people_;
  const Figure& figure_;
  const FrameGrid grid_;
  const Json exported_;
  const SheetRows usual_;
  SheetRows rows_;
};

class AnimationPacker {
 public:
  explicit AnimationPacker(Workbench& bench)
      : bench_(bench), people_(load_people(bench.game, nullptr, true)) {
    for (const char* name : {"hspr0-0.dat", "hspr1-0.dat"}) {
      const GameFile* file = bench.game.find(name);
      if (file == nullptr || (!banks_.empty() && !people_.has_extra_tribes())) continue;
      banks_.emplace_back(bench, InputRecord{file->path, file->size, bench.game.install().digest(*file)},
                          bench.leading_output("animations/"));
      stored_.banks.push_back(banks_.back().before());
    }
    stored_.starts = bench.game.parse(bench.game.require(people_files[1]), parse_animation_starts);
    stored_.frames = bench.game.parse(bench.game.require(people_files[2]), parse_animation_frames);
    stored_.elements = bench.game.parse(bench.game.require(people_files[3]), parse_animation_elements);
  }

  void pack() {
    // Sprites that were added to the bank's own sheet keep their numbers.
    AnimationFiles files = stored_;
    for (std::size_t i = 0; i < banks_.size(); ++i)
      files.banks[i].resize(std::max(files.banks[i].size(), banks_[i].bank().size()));
    const std::vector<SpriteBank> padded = files.banks;
    AnimationEdit edit(std::move(files));
    std::map<int, std::vector<std::string>> sheets;  // By animation.
    std::map<std::string, int> repainted;
    for (const Action& action : list_actions(people_)) {
      for (const auto& entry : action.figures) {
        const std::string stem = fmt::format("animations/{}/{}", action.who, sheet_name(action, entry.first));
        const std::string path =
            bench_.changed(stem + ".png") || !bench_.changed(stem + ".json") ? stem + ".png" : stem + ".json";
        sheets[entry.second.animation].push_back(stem);
        if (!bench_.wanted(path)) continue;
        const bool good = bench_.attempt(
            path, [&] { SheetReader(bench_, stem, people_, entry.second).import(banks_[0], edit); });
        if (good && bench_.changed(path)) repainted[path] = entry.second.animation;
      }
    }
    for (const auto& [path, animation] : repainted) {
      if (sheets[animation].size() > 1)
        bench_.note(
            path,
            fmt::format("{} other sheets show animation {} in other tribes or outfits, and share its body",
                        sheets[animation].size() - 1, animation));
    }
    write(std::move(edit).finish(), padded, repainted.empty() ? "" : repainted.begin()->first);
  }

 private:
  void write(const AnimationFiles& files, const std::vector<SpriteBank>& padded, const std::string& path) {
    for (std::size_t i = 0; i < banks_.size(); ++i) {
      for (int number = 0; number < count_of(files.banks[i]); ++number) {
        if (number >= count_of(padded[i]) || files.banks[i][number] != padded[i][number])
          banks_[i].put(number, files.banks[i][number], path);
      }
      banks_[i].write();
    }
    if (files.starts == stored_.starts && !bench_.request.all) return;
    if (files.starts != stored_.starts) {
      bench_.note(
          path,
          fmt::format("{} frames and {} sprites are appended, so that no other animation changes",
                      files.frames.size() - stored_.frames.size(), files.banks[0].size() - padded[0].size()));
    }
    bench_.add(fmt::format("data/{}", people_files[1]), encode_animation_starts(files.starts));
    bench_.add(fmt::format("data/{}", people_files[2]), encode_animation_frames(files.frames));
    bench_.add(fmt::format("data/{}", people_files[3]), encode_animation_elements(files.elements));
  }

  Workbench& bench_;
  const People& people_;
  std::vector<BankEdit> banks_;
  AnimationFiles stored_;
};

}  // namespace

void pack_animations(Workbench& bench) {
  std::vector<std::string> paths = bench.outputs_in("animations/");
  std::erase_if(paths, [](const std::string& path) { return path.ends_with("-preview.png"); });
  bench.pack_asset(paths, [&] { AnimationPacker(bench).pack(); });
}

}  // namespace popt
