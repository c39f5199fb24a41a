#include "exporters/assets/levels/level_import.hpp"

#include "exporters/assets/common/json_fields.hpp"
#include "exporters/assets/levels/thing_import.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

Cell read_cell(const JsonValue& value) {
  return {static_cast<int>(value["x"].integer(0, map_side - 1)),
          static_cast<int>(value["z"].integer(0, map_side - 1))};
}

/// `before` stays if it is the same cell, since its bytes may be odd.
PackedCell read_packed_cell(const JsonValue& value, Cell roll, PackedCell before) {
  const Cell cell = (read_cell(value) + -roll).wrapped();
  if (is_used(before) && unpack_cell(before) == cell) return before;
  if (cell == Cell{}) value.refuse("any cell but the map's first, which stands for none");
  return pack_cell(cell);
}

void read_theme(const JsonValue& theme, LevelHeader& header) {
  if (!theme.json().is_string()) {
    header.theme = theme.as<u8>();
    return;
  }
  const std::string letter = lower_case(theme.text());
  if (letter.size() != 1 || theme_letters.find(letter) == std::string_view::npos)
    theme.refuse("one of \"0\" to \"9\" and \"a\" to \"z\"");
  header.theme = static_cast<u8>(theme_letters.find(letter));
}

void read_markers(const JsonValue& list, Cell roll, LevelHeader& header) {
  const std::vector<JsonValue> markers = list.items();
  const auto before = std::exchange(header.markers, {});
  for (const JsonValue& marker : markers) {
    marker.attempt([&] {
      const u8 index = marker["index"].as<u8>();
      if (is_used(header.markers[index])) marker["index"].refuse("an index that no other marker has");
      header.markers[index] = before[index];  // It stays where it was if its new place is bad.
      header.markers[index] = read_packed_cell(marker, roll, before[index]);
    });
  }
}

void read_header(const JsonValue& json, Cell roll, LevelHeader& header) {
  const int loaded_before = header.loaded_bank();
  json.with("name", [&](const JsonValue& value) { read_text_field(value, header.name); });
  json.with("theme", [&](const JsonValue& value) { read_theme(value, header); });
  visit_header_numbers(header, [&](const char* key, auto& field) { read_numbers(json, key, field); });
  json.ignore("object_bank_loaded", {loaded_before, header.loaded_bank()}, "object_bank");
  if (!json.has("start")) header.start = {};
  json.with("start",
            [&](const JsonValue& value) { header.start = read_packed_cell(value, roll, header.start); });
  json.with("markers", [&](const JsonValue& value) { read_markers(value, roll, header); });
}

void read_layout(const JsonValue& value, Level& level) {
  const std::string name = lower_case(value.text());
  if (name != "classic" && name != "levl3") value.refuse(R"("classic" or "levl3")");
  const LevelLayout layout = name == "levl3" ? LevelLayout::levl3 : LevelLayout::classic;
  if (layout == level.layout) return;
  level.layout = layout;
  level.tail = Bytes(layout == LevelLayout::classic ? classic_tail_bytes : 0);
}

void read_no_access(const JsonValue& list, Cell roll, Level& level) {
  const std::vector<JsonValue> cells = list.items();
  level.no_access = {};
  for (const JsonValue& cell : cells)
    cell.attempt(
        [&] { level.no_access[read_cell(cell) + -roll] = cell.has("value") ? cell["value"].as<u8>() : 1; });
}

}  // namespace

LevelExtras import_level_extras(const JsonValue& json) {
  LevelExtras extras;
  json.with("roll", [&](const JsonValue& value) { extras.roll = read_cell(value); });
  json.with("note", [&](const JsonValue& value) {
    Bytes room(value.text().size() + 1);
    read_text_field(value, room);
    extras.note = value.text();
  });
  json.with("stamp", [&](const JsonValue& stamp) {
    std::array<u8, 32> author{};
    std::array<u8, 28> date{};
    // A stored text may fill its field, with no NUL after it.
    const auto text = [&](const char* key, std::span<u8> field) {
      if (decode_utf8(stamp[key].text()).size() != field.size()) read_text_field(stamp[key], field);
      return stamp[key].text();
    };
    extras.stamp = {stamp["version"].as<u32>(), text("author", author), text("date", date),
                    stamp["checksum"].as<u32>()};
  });
  return extras;
}

Level import_level(const JsonValue& json, Level base) {
  return import_rolled_level(json, std::move(base), import_level_extras(json).roll);
}

Level import_rolled_level(const JsonValue& json, Level level, Cell roll) {
  json.with("layout", [&](const JsonValue& value) { read_layout(value, level); });
  const int header_keys = int{json.has("theme")} + int{json.has("name")} + int{json.has("object_bank")};
  if (level.header || header_keys > 0 || level.layout == LevelLayout::levl3) {
    LevelHeader header = level.header.value_or(LevelHeader{});
    read_header(json, roll, header);
    level.header = header;
  }
  json.with("sun", [&](const JsonValue& value) {
    const std::vector<JsonValue> sun = value.items(3);
    level.sun = {sun[0].as<u8>(), sun[1].as<u8>(), sun[2].as<u8>()};
  });
  json.with("tribe_placeholders", [&](const JsonValue& value) {
    decltype(level.tribe_placeholders) bytes{};
    read_hex(value, bytes);
    level.tribe_placeholders = bytes;
  });
  json.with("lua_scripts", [&](const JsonValue& value) {
    const std::vector<JsonValue> scripts = value.items();
    if (scripts.size() > level.lua_scripts.size())
      value.refuse(fmt::format("a list of at most {}", level.lua_scripts.size()));
    for (std::size_t i = 0; i < level.lua_scripts.size(); ++i) {
      if (i >= scripts.size()) set_field_text(level.lua_scripts[i], "");
      if (i < scripts.size()) scripts[i].attempt([&] { read_text_field(scripts[i], level.lua_scripts[i]); });
      if (level.layout == LevelLayout::classic && level.lua_scripts[i][0] != 0)
        scripts[i].warn(R"(is left out, because only "layout": "levl3" has scripts)");
    }
  });
  json.with("no_access", [&](const JsonValue& value) { read_no_access(value, roll, level); });
  import_things(json, roll, level);
  return level;
}

}  // namespace popt
