#include "exporters/assets/levels/levels.hpp"

#include "exporters/assets/levels/level_json.hpp"
#include "formats/text.hpp"
#include "lib/game/level_files.hpp"
#include "lib/game/texts_and_sounds.hpp"
#include "lib/scene/references.hpp"

namespace popt {
namespace {

constexpr OutputRule level_outputs[] = {
    {"levels/*/level.json", pack_levels, {}, "0.2.0"},
    {"levels/*/height.png", pack_levels},
    {"levels/*/level.gl*", pack_levels, {}, "0.2.0"},
    {"levels/*/terrain.png", nullptr, "height.png, or the theme's bigfade.png, cliff.png and disp.png"},
    {"levels/*/level-atlas*.png", nullptr, "the theme's atlas.png"},
    {"levels/*/level-people.png", nullptr, "sprites/hspr0-0/sheet.png"},
    {"levels/*/level-sprites.png", nullptr, "sprites/hfx0-0/sheet.png", "0.2.0"},
    {"levels/*/minimap.png", nullptr, "height.png and level.json"},
    {"levels/*/view.png", nullptr, "height.png and level.json", "0.2.0"},
    {"levels/*/planet.png", nullptr, "height.png"}};

Json describe_header(const LevelHeader& header) {
  return {{"name", field_text(header.name)},
          {"theme", header.theme < theme_letters.size() ? Json(theme_letters.substr(header.theme, 1))
                                                        : Json(header.theme)},
          {"object_bank", header.object_bank},
          {"tribes", header.tribes}};
}

Json describe_level(Game& game, const GameFile& file) {
  const Level level = load_level(game, file);
  Json json = level.header ? describe_header(*level.header) : Json::object();
  json["title"] = name_or_null(level_title(game, file));
  json["layout"] = level.layout == LevelLayout::levl3 ? "levl3" : "classic";
  json["things"] = level.things().size();
  json["highest"] = *std::max_element(level.heights.values.begin(), level.heights.values.end());
  return json;
}

std::optional<Json> describe_level_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::level: return describe_level(game, file);
    case Format::level_header: return describe_header(game.parse(file, parse_level_header));
    case Format::level_note: return Json{{"note", game.parse(file, read_note)}};
    case Format::version_stamp: {
      const std::optional<VersionStamp> stamp = game.parse(file, read_stamp);
      return stamp ? stamp_json(*stamp) : Json{{"note", game.parse(file, read_note)}};
    }
    default: return std::nullopt;
  }
}

std::string level_table(std::span<const Described> files) {
  std::string text;
  constexpr std::string_view row = "{:<28} {:<8} {:>5} {:>4} {:>6}  {}\n";
  for (const Described& level : files) {
    if (level.file->format() != Format::level) continue;
    if (text.empty()) text = "\n" + fmt::format(row, "Level", "Layout", "Theme", "Bank", "Things", "Name");
    const auto column = [&](const char* key) { return plain_value(level.details->value(key, Json())); };
    text += fmt::format(row, printable(level.file->path), level.damaged ? "damaged" : column("layout"),
                        column("theme"), column("object_bank"), column("things"), column("name"));
  }
  return text;
}

void check_levels(const Plan& plan, Game& game) {
  for (const GameFile* level : plan.inputs(Format::level)) {
    if (plan.has_outputs_of(*level)) game.attempt([&] { check_level_references(game, *level); });
  }
}

}  // namespace

constinit const AssetKind levels_kind{.folder = "levels",
                                      .outputs = level_outputs,
                                      .plan = plan_levels,
                                      .describe = describe_level_file,
                                      .counted = "level",
                                      .noun = "level",
                                      .card = card_by_folder,
                                      .summarise = level_table,
                                      .check = check_levels};

}  // namespace popt
