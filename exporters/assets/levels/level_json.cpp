#include "exporters/assets/levels/level_json.hpp"

#include "formats/text.hpp"

namespace popt {
namespace {

/// Without the zeros at the end.
std::string trimmed_hex(ByteView bytes) {
  while (!bytes.empty() && bytes.back() == 0) bytes = bytes.first(bytes.size() - 1);
  std::string text;
  for (const u8 byte : bytes) text += fmt::format("{:02x}", byte);
  return text;
}

Json cell_json(Cell cell) { return {{"x", cell.x}, {"z", cell.z}}; }

void add_header_json(Json& json, const LevelHeader& header, Cell roll) {
  json["name"] = field_text(header.name);
  json["theme"] =
      header.theme < theme_letters.size() ? Json(theme_letters.substr(header.theme, 1)) : Json(header.theme);
  visit_header_numbers(header, [&](const char* key, const auto& value) { json[key] = value; });
  json["object_bank_loaded"] = header.loaded_bank();
  json["start"] = is_used(header.start) ? cell_json((unpack_cell(header.start) + roll).wrapped()) : Json();
  Json& markers = json["markers"] = Json::array();
  for (int i = 0; i < count_of(header.markers); ++i) {
    const Cell cell = (unpack_cell(header.markers[i]) + roll).wrapped();
    if (is_used(header.markers[i])) markers.push_back({{"index", i}, {"x", cell.x}, {"z", cell.z}});
  }
}

}  // namespace

Json thing_json(const Thing& thing) {
  Json json{{"slot", thing.slot},
            {"type", static_cast<int>(thing.type)},
            {"model", thing.model},
            {"type_name", name_or_null(thing_type_name(thing.type))},
            {"name", name_or_null(thing_model_name(thing.type, thing.model))},
            {"owner", thing.owner},
            {"tribe", tribe_name(thing.owner)},
            {"x", thing.position.x},
            {"z", thing.position.z}};
  Thing rest = thing;
  for (const ThingField& field : thing_fields(thing)) {
    Json values = Json::array();
    for (int i = 0; i < field.count; ++i) {
      values.push_back(thing.get(field, i));
      rest.set(field, 0, i);
    }
    json[std::string(field.name)] = field.count == 1 ? values[0] : values;
  }
  if (const std::string unknown = trimmed_hex(rest.data); !unknown.empty()) json["unknown"] = unknown;
  return json;
}

Json stamp_json(const VersionStamp& stamp) {
  return {{"version", stamp.version},
          {"author", stamp.author},
          {"date", stamp.date},
          {"checksum", stamp.checksum}};
}

Json level_json(const Level& level, const LevelExtras& extras) {
  Json json{{"name", nullptr},
            {"title", name_or_null(extras.title)},
            {"layout", level.layout == LevelLayout::levl3 ? "levl3" : "classic"},
            {"roll", cell_json(extras.roll)},
            {"theme", nullptr},
            {"object_bank", nullptr}};
  if (level.header) add_header_json(json, *level.header, extras.roll);
  json["sun"] = level.sun;
  json["tribe_placeholders"] = trimmed_hex(level.tribe_placeholders);
  json["slots"] = level.slots.size();
  if (level.layout == LevelLayout::levl3) {
    Json& scripts = json["lua_scripts"] = Json::array();
    for (const auto& name : level.lua_scripts) scripts.push_back(field_text(name));
  }
  json["stamp"] = extras.stamp ? stamp_json(*extras.stamp) : Json();
  json["note"] = extras.note ? Json(*extras.note) : Json();
  Json& no_access = json["no_access"] = Json::array();
  for_each_cell([&](Cell cell) {
    const u8 value = level.no_access[cell + -extras.roll];
    if (value != 0) no_access.push_back({{"x", cell.x}, {"z", cell.z}, {"value", value}});
  });
  Json& things = json["things"] = Json::array();
  for (const Thing& thing : level.things()) things.push_back(thing_json(thing.rolled(extras.roll)));
  return json;
}

}  // namespace popt
