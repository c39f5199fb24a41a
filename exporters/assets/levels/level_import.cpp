#include "exporters/assets/levels/level_import.hpp"

#include <charconv>
#include <set>

#include "formats/text.hpp"

namespace popt {
namespace {

void read_hex(const JsonValue& value, std::span<u8> bytes) {
  const std::string text = value.text();
  std::fill(bytes.begin(), bytes.end(), 0);
  for (std::size_t i = 0; i < text.size(); i += 2) {
    if (text.size() % 2 != 0 || text.size() > 2 * bytes.size() ||
        std::from_chars(&text[i], &text[i] + 2, bytes[i / 2], 16).ptr != &text[i] + 2) {
      value.refuse(fmt::format("at most {} bytes in hexadecimal", bytes.size()));
    }
  }
}

void read_text_field(const JsonValue& value, std::span<u8> field) {
  const std::string text = value.text();
  try {
    set_field_text(field, text);
  } catch (const Error&) {
    value.refuse(fmt::format("at most {} characters of Windows-1252", field.size() - 1));
  }
}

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

void read_header(const JsonValue& json, Cell roll, LevelHeader& header) {
  read_text_field(json["name"], header.name);
  const JsonValue theme = json["theme"];
  if (theme.json().is_string()) {
    const std::string letter = lower_case(theme.text());
    if (letter.size() != 1 || theme_letters.find(letter) == std::string_view::npos)
      theme.refuse("one of \"0\" to \"9\" and \"a\" to \"z\"");
    header.theme = static_cast<u8>(theme_letters.find(letter));
  } else {
    header.theme = theme.as<u8>();
  }
  visit_header_numbers(header, [&]<class T>(const char* key, T& field) {
    if constexpr (std::is_arithmetic_v<T>) {
      field = json[key].as<T>();
    } else {
      const std::vector<JsonValue> items = json[key].items(count_of(field));
      for (std::size_t i = 0; i < field.size(); ++i) field[i] = items[i].as<u8>();
    }
  });
  header.start = json.has("start") ? read_packed_cell(json["start"], roll, header.start) : PackedCell{};
  const auto before = std::exchange(header.markers, {});
  for (const JsonValue& marker : json["markers"].items()) {
    const u8 index = marker["index"].as<u8>();
    if (is_used(header.markers[index])) marker["index"].refuse("an index that no other marker has");
    header.markers[index] = read_packed_cell(marker, roll, before[index]);
  }
}

Thing read_thing(const JsonValue& json) {
  Thing thing{.model = json["model"].as<u8>(),
              .type = static_cast<ThingType>(json["type"].integer(1, 255)),
              .owner = json["owner"].as<i8>(),
              .position = {json["x"].as<u16>(), json["z"].as<u16>()}};
  if (json.has("unknown")) read_hex(json["unknown"], thing.data);
  for (const ThingField& field : thing_fields(thing)) {
    if (!json.has(std::string(field.name))) continue;
    const JsonValue value = json[std::string(field.name)];
    const std::vector<JsonValue> items = field.count == 1 ? std::vector{value} : value.items();
    if (count_of(items) > field.count) value.refuse(fmt::format("a list of at most {}", field.count));
    for (int i = 0; i < count_of(items); ++i)
      thing.set(field, items[i].integer(field.lowest(), field.highest()), i);
  }
  return thing;
}

void read_things(const JsonValue& json, Cell roll, Level& level) {
  const int most = level.layout == LevelLayout::classic ? Level::classic_slots : limits::level_things;
  for (Thing& slot : level.slots)
    slot = slot.type == ThingType::none ? slot : Thing{};  // Empty slots keep their leftovers.
  level.slots.resize(json.has("slots") ? json["slots"].integer(0, most) : 0);
  const std::vector<JsonValue> things = json["things"].items();
  int last = 0;
  // A thing with no slot goes after all the others, so that no trigger's link changes its meaning.
  for (const bool numbered : {true, false}) {
    for (const JsonValue& item : things) {
      if (item.has("slot") != numbered) continue;
      const int slot = numbered ? static_cast<int>(item["slot"].integer(1, most)) : last + 1;
      if (slot > most) item.refuse(fmt::format("at most {} things", most));
      if (level.thing(slot) != nullptr)
        item["slot"].refuse("a slot that no other thing has (leave it out to get a new one)");
      last = std::max(last, slot);
      level.slots.resize(std::max(count_of(level.slots), slot));
      level.slots[slot - 1] = read_thing(item).rolled(-roll);
    }
  }
  for (int i = 0; i < count_of(level.slots); ++i) level.slots[i].slot = i + 1;
}

}  // namespace

LevelExtras import_level_extras(const JsonValue& json) {
  LevelExtras extras;
  if (json.has("roll")) extras.roll = read_cell(json["roll"]);
  if (json.has("note")) extras.note = json["note"].text();
  if (json.has("stamp")) {
    const JsonValue stamp = json["stamp"];
    extras.stamp = {stamp["version"].as<u32>(), stamp["author"].text(), stamp["date"].text(),
                    stamp["checksum"].as<u32>()};
  }
  return extras;
}

Level import_level(const JsonValue& json, Level base) {
  const std::string layout_name = json["layout"].text();
  if (layout_name != "classic" && layout_name != "levl3") json["layout"].refuse(R"("classic" or "levl3")");
  const LevelLayout layout = layout_name == "levl3" ? LevelLayout::levl3 : LevelLayout::classic;
  Level level = base.layout == layout ? std::move(base)
                                      : Level{.layout = layout,
                                              .heights = base.heights,
                                              .tail = Bytes(layout == LevelLayout::classic ? 150 : 0)};
  const Cell roll = import_level_extras(json).roll;
  if (json.has("theme") || layout == LevelLayout::levl3) {
    LevelHeader header = level.header.value_or(LevelHeader{});
    read_header(json, roll, header);
    level.header = header;
  } else {
    level.header.reset();
  }
  const std::vector<JsonValue> sun = json["sun"].items(3);
  level.sun = {sun[0].as<u8>(), sun[1].as<u8>(), sun[2].as<u8>()};
  read_hex(json["tribe_placeholders"], level.tribe_placeholders);
  if (layout == LevelLayout::levl3 && json.has("lua_scripts")) {
    const std::vector<JsonValue> scripts = json["lua_scripts"].items(count_of(level.lua_scripts));
    for (std::size_t i = 0; i < scripts.size(); ++i) read_text_field(scripts[i], level.lua_scripts[i]);
  }
  level.no_access = {};
  for (const JsonValue& cell : json["no_access"].items())
    level.no_access[read_cell(cell) + -roll] = cell.has("value") ? cell["value"].as<u8>() : 1;
  read_things(json, roll, level);
  return level;
}

Grid<i16> import_heights(const Picture& picture, Cell roll, const Grid<i16>& before) {
  if (picture.size != Size{map_side, map_side})
    fail("expected {0}x{0} pixels, found {1}x{2}", map_side, picture.size.width, picture.size.height);
  if (picture.type != PixelType::grey16 && picture.type != PixelType::rgba16) {
    fail(
        "expected 16 bits a channel, found 8 or fewer, which cannot hold heights; edit and save it as 16-bit "
        "grey");
  }
  Grid<i16> heights;
  for_each_cell([&](Cell cell) {
    const int row = map_side - 1 - cell.z, channels = picture.type == PixelType::grey16 ? 1 : 3;
    const u8* pixel = &picture.data[(row * map_side + cell.x) * bytes_per_pixel(picture.type)];
    int sum = channels / 2;
    for (int i = 0; i < channels; ++i) sum += pixel[2 * i] << 8 | pixel[2 * i + 1];
    i16& height = heights[cell + -roll] = static_cast<i16>(sum / channels);
    if (height < 0 && height != before[cell + -roll]) {
      fail("pixel {}, {}: expected a height of at most 32767 (real levels stay below 2000), found {}", cell.x,
           row, sum / channels);
    }
  });
  return heights;
}

}  // namespace popt
