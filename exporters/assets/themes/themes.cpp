#include "exporters/assets/themes/themes.hpp"

#include "formats/sky_lens.hpp"
#include "formats/table.hpp"
#include "lib/game/theme.hpp"

namespace popt {
namespace {

constexpr OutputRule theme_outputs[] = {
    {"themes/*/palette.png", pack_themes},
    {"themes/*/palette.gpl", pack_themes},
    {"themes/*/sky.png", pack_themes},
    {"themes/*/atlas.png", pack_themes},
    {"themes/*/atlas2.png", pack_themes},
    {"themes/*/bigfade.png", pack_themes},
    {"themes/*/cliff.png", pack_themes},
    {"themes/*/disp.png", pack_themes},
    {"themes/*/fade.png", pack_themes},
    {"themes/*/ghost.png", pack_themes},
    {"themes/*/alpha.png", pack_themes},
    {"themes/*/d3d-*.png", pack_themes},
    {"themes/*/atlas-rgba.png", pack_themes},
    {"themes/*/ground.png", nullptr, "bigfade.png, cliff.png and disp.png", "0.2.0"},
    {"themes/*/sky-panorama.png", nullptr, "sky.png"},
    {"themes/*/sky-panorama-d3d.png", nullptr, "d3d-backdrop.png, d3d-layer1.png and d3d-layer2.png"}};

std::optional<Json> describe_theme_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::sky_texture: return size_json(game.parse(file, parse_sky_texture).indices.size());
    case Format::sky_lens:
      return Json{{"rows", game.parse(file, parse_sky_lens).offsets.size()}, {"columns", SkyLens::columns}};
    case Format::table:
      return size_json(
          game.parse(file, [&](ByteView bytes) { return parse_table(bytes, file.type->size); }).size());
    default: return std::nullopt;
  }
}

std::string theme_list(std::span<const Described> files) {
  std::set<char> letters;
  for (const Described& entry : files) {
    if (entry.file->type->name == "palette") letters.insert(theme_of(*entry.file->type, entry.file->name));
  }
  if (letters.empty()) return "";
  return fmt::format("\n{} theme{}: {}\n", letters.size(), letters.size() == 1 ? "" : "s",
                     std::string(letters.begin(), letters.end()));
}

bool is_theme_file(const GameFile& file) {
  return file.format() != Format::listed && theme_of(*file.type, file.name) != 0;
}

}  // namespace

constinit const AssetKind themes_kind{.folder = "themes",
                                      .outputs = theme_outputs,
                                      .plan = plan_themes,
                                      .describe = describe_theme_file,
                                      .counted = "sky",
                                      .noun = "theme",
                                      .card = card_by_folder,
                                      .summarise = theme_list,
                                      .has_one_place = is_theme_file};

}  // namespace popt
