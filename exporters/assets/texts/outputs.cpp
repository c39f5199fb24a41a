#include "exporters/assets/texts/texts.hpp"
#include "exporters/files/content_digest.hpp"
#include "formats/language.hpp"
#include "formats/tile_animations.hpp"
#include "formats/view_config.hpp"
#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

Json language_json(Game& game, const GameFile& file) {
  const Language language = language_numbered(file.number());
  return {{"language", name_or_null(language.name)},
          {"code_page", static_cast<int>(language.page)},
          {"strings", load_language(game, file)}};
}

Json constants_json(Game& game, const GameFile& file) {
  Json list = Json::array();
  for (const auto& entry : load_constants(game, file).entries)
    list.push_back({{"name", entry.name}, {"value", entry.value}});
  return {{"constants", list}};
}

Json view_config_json(Game& game, const GameFile& file) {
  Json list = Json::array();
  for (const ViewConfig::Row& row : game.load(file, parse_view_config).rows) {
    for (const ViewPreset& p : row) {
      Json preset{{"screen", {row[0].width, row[0].height}}, {"slot", list.size() % ViewConfig::slots}};
      visit_preset_numbers(p, [&](const char* key, auto value) { preset[key] = value; });
      list.push_back(std::move(preset));
    }
  }
  return {{"presets", list}};
}

Json tile_animations_json(Game& game, const GameFile& file) {
  Json list = Json::array();
  for (const TileAnimation& animation : game.load(file, parse_tile_animations))
    list.push_back({{"tile", animation.tile}, {"frames", animation.frames}});
  return {{"animations", list}};
}

}  // namespace

void plan_texts(Plan& plan) {
  const std::pair<Format, Json (*)(Game&, const GameFile&)> converters[] = {
      {Format::language, language_json},
      {Format::constants, constants_json},
      {Format::view_config, view_config_json},
      {Format::tile_animations, tile_animations_json}};
  for (const auto& [format, convert] : converters) {
    for (const GameFile* file : plan.inputs(format)) {
      const std::string stem = plan.claim("text", *file);
      Job job{{stem + ".json", "data",
               [file, to_json = convert](Game& game) { return json_product(to_json(game, *file)); }}};
      if (format == Format::constants)
        job.push_back({stem + ".txt", "text",
                       [file](Game& game) { return text_product(load_constants(game, *file).text); }});
      plan.add(std::move(job));
    }
  }
  for (const GameFile* file : plan.inputs(Format::text)) {
    plan.add({{plan.claim("text", *file) + ".txt", "text", [file](Game& game) {
                 return game.parse(*file,
                                   [](ByteView bytes) { return text_product(decode_text_file(bytes)); });
               }}});
  }
}

}  // namespace popt
