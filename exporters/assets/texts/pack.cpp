#include "exporters/assets/common/json_fields.hpp"
#include "exporters/assets/texts/texts.hpp"
#include "formats/text.hpp"
#include "formats/tile_animations.hpp"
#include "formats/view_config.hpp"

namespace popt {
namespace {

void read_preset(const JsonValue& json, int index, ViewConfig& config) {
  ViewConfig::Row& row = config.rows[index / ViewConfig::slots];
  ViewPreset& preset = row[index % ViewConfig::slots];
  json.ignore("slot", {index % ViewConfig::slots}, "the preset in that place");
  json.ignore("screen", {Json{row[0].width, row[0].height}}, "the presets of the nearest screen");
  visit_preset_numbers(preset, [&]<class T>(const char* key, T& field) {
    json.with(key, [&](const JsonValue& value) {
      const T before = std::exchange(field, value.as<T>());
      try {
        if (field != before) parse_view_config(encode_view_config(config));
      } catch (const Error& error) {
        field = before;
        fail("presets[{}].{}: {}", index, key,
             std::string_view(error.what()).substr(std::string_view(error.what()).find("expected")));
      }
    });
  });
}

void pack_view_config(Workbench& bench, const std::string& path, const InputRecord& source) {
  ViewConfig config = parse_view_config(bench.original_bytes(source));
  bench.read_json(path, [&](const JsonValue& json) {
    const std::vector<JsonValue> presets = json["presets"].items(count_of(config.rows) * ViewConfig::slots);
    for (int i = 0; i < count_of(presets); ++i)
      presets[i].attempt([&] { read_preset(presets[i], i, config); });
  });
  bench.add_from(path, game_path_of(source), encode_view_config(config), &source);
}

void pack_tile_animations(Workbench& bench, const std::string& path, const InputRecord& source) {
  const Bytes original = bench.original_bytes(source);
  const std::vector<TileAnimation> before = parse_tile_animations(original);
  std::vector<TileAnimation> animations;
  bench.read_json(path, [&](const JsonValue& json) {
    const std::vector<JsonValue> items = json["animations"].items();
    for (std::size_t i = 0; i < items.size(); ++i) {
      const bool good = items[i].attempt([&] {
        TileAnimation animation{items[i]["tile"].as<u8>()};
        for (const JsonValue& frame : items[i]["frames"].items()) animation.frames.push_back(frame.as<u8>());
        edit_tile_animations(original, {animation});
        animations.push_back(std::move(animation));
      });
      if (!good && items.size() == before.size()) animations.push_back(before[i]);
    }
  });
  bench.add_from(path, game_path_of(source), edit_tile_animations(original, animations), &source);
}

void pack_plain_text(Workbench& bench, const std::string& path, const InputRecord& source) {
  const Bytes original = bench.original_bytes(source);
  const std::string text = bench.read(path, decode_text_file);
  bench.add_from(path, game_path_of(source),
                 text == decode_text_file(original) ? original : encode_text_like(original, text), &source);
}

}  // namespace

void pack_texts(Workbench& bench) {
  using Pack = void (*)(Workbench&, const std::string&, const InputRecord&);
  const std::pair<std::string_view, Pack> packers[] = {{"view-config", pack_view_config},
                                                       {"tile-animations", pack_tile_animations},
                                                       {"text", pack_plain_text}};
  std::set<std::string> balance_files;
  for (const std::string& path : bench.files_in("text/")) {
    for (const auto& packer : packers) {
      if (const InputRecord* source = bench.source(path, packer.first))
        bench.pack_asset({path}, [&] { packer.second(bench, path, *source); });
    }
    const InputRecord* language = bench.source(path, "language");
    if (language != nullptr || glob_matches("text/lang[0-9][0-9].json", path))
      bench.pack_asset({path}, [&] { pack_language(bench, path, language); });
    if (bench.source(path, "constants") != nullptr) balance_files.insert(path.substr(0, path.rfind('.')));
  }
  for (const std::string& stem : balance_files) {
    const std::string json = stem + ".json", text = stem + ".txt";
    const InputRecord* source =
        bench.source(bench.edited(text) || !bench.has(json) ? text : json, "constants");
    if (source != nullptr) bench.pack_asset({json, text}, [&] { pack_constants(bench, json, *source); });
  }
}

}  // namespace popt
