#include "formats/level.hpp"

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr std::string_view levl3_magic = "LEVL3";
constexpr std::size_t classic_level_size = 192137, version10_level_size = 191987, levl3_things_offset = 50173;

void header_fields(auto& io, auto& h) {
  io(h.spells, h.buildings, h.buildings_this_level, h.buildings_once, h.spells_not_charging, h.one_shots,
     h.vehicles, h.training_mana, h.player_flags, h.name, h.tribes, h.computer_scripts, h.allies, h.theme,
     h.object_bank, h.flags, h.padding, h.markers, h.start, h.start_angle);
}

void read_things(Reader& in, int count, Level& level) {
  level.slots.resize(count);
  for (int i = 0; i < count; ++i) {
    Thing& thing = level.slots[i];
    u8 type = 0;
    in(thing.model, type, thing.owner, thing.position.x, thing.position.z, thing.data);
    thing.type = ThingType{type};
    thing.slot = i + 1;
  }
  level.tail = to_bytes(in.take(in.remaining()));
}

Level parse_classic_level(ByteView bytes) {
  if (bytes.size() != classic_level_size && bytes.size() != version10_level_size) {
    fail("expected {} bytes (a classic level) or a file that starts with LEVL3, found {} bytes",
         classic_level_size, bytes.size());
  }
  Level level;
  Reader in(bytes);
  in(level.heights.values, level.skipped, level.no_access.values, level.tribe_placeholders, level.sun);
  read_things(in, Level::classic_slots, level);
  return level;
}

Level parse_levl3(ByteView bytes) {
  if (bytes.size() < levl3_things_offset) {
    fail("expected at least {} bytes (a LEVL3 level with no things), found {}", levl3_things_offset,
         bytes.size());
  }
  Level level;
  level.layout = LevelLayout::levl3;
  Reader in(bytes, levl3_magic.size());
  header_fields(in, level.header.emplace());
  u32 heights = 0, announced = 0;
  in(level.levl3_version, heights, announced, level.levl3_players, level.lua_scripts);
  if (heights != map_cells) fail("expected {} heights at offset 622, found {}", map_cells, heights);
  if (announced > limits::level_things)
    fail("expected at most {} things at offset 626, found {}", limits::level_things, announced);
  in(level.heights.values, level.no_access.values, level.tribe_placeholders, level.sun);

  // One editor writes a count that is too high, so a file that ends cleanly after a record is whole.
  const auto present =
      static_cast<u32>(std::min<std::size_t>(announced, in.remaining() / Thing::record_size));
  if (present < announced && in.remaining() % Thing::record_size != 0) {
    fail("expected {} things of {} bytes, found the end inside thing {} at offset {}", announced,
         Thing::record_size, present + 1, bytes.size());
  }
  level.missing_things = announced - present;
  read_things(in, static_cast<int>(present), level);
  return level;
}

}  // namespace

std::vector<Thing> Level::things() const {
  std::vector<Thing> used;
  for (const Thing& thing : slots) {
    if (thing.type != ThingType::none) used.push_back(thing);
  }
  return used;
}

const Thing* Level::thing(int slot) const {
  if (slot < 1 || slot > count_of(slots) || slots[slot - 1].type == ThingType::none) return nullptr;
  return &slots[slot - 1];
}

bool looks_like_level(ByteView start, u64 size) {
  return as_text(start).starts_with(levl3_magic) || size == classic_level_size;
}

Level parse_level(ByteView bytes) {
  return as_text(bytes).starts_with(levl3_magic) ? parse_levl3(bytes) : parse_classic_level(bytes);
}

Bytes encode_level(const Level& level) {
  Writer out;
  std::vector<Thing> slots = level.slots;
  if (level.layout == LevelLayout::levl3) {
    out.append(levl3_magic);
    out.append(encode_level_header(level.header.value_or(LevelHeader{})));
    out(level.levl3_version, u32{map_cells}, static_cast<u32>(slots.size()), level.levl3_players,
        level.lua_scripts, level.heights.values);
  } else {
    if (slots.size() > Level::classic_slots) {
      fail("expected at most {} things in a classic level, found {}", Level::classic_slots, slots.size());
    }
    slots.resize(Level::classic_slots);
    out(level.heights.values, level.skipped);
  }
  out(level.no_access.values, level.tribe_placeholders, level.sun);
  for (const Thing& thing : slots) {
    out(thing.model, static_cast<u8>(thing.type), thing.owner, thing.position.x, thing.position.z,
        thing.data);
  }
  out.append(level.tail);
  return out.bytes;
}

LevelHeader parse_level_header(ByteView bytes) {
  expect_size(bytes, LevelHeader::size, "a level header");
  LevelHeader header;
  Reader in(bytes);
  header_fields(in, header);
  return header;
}

Bytes encode_level_header(const LevelHeader& header) {
  Writer out;
  header_fields(out, header);
  return out.bytes;
}

VersionStamp parse_version_stamp(ByteView bytes) {
  // Some editors add a byte.
  if (bytes.size() < 68) fail("expected 68 bytes (a version stamp), found {}", bytes.size());
  Reader in(bytes);
  return {in.read<u32>(), field_text(in.take(32)), field_text(in.take(28)), in.read<u32>()};
}

Bytes encode_version_stamp(const VersionStamp& stamp) {
  std::array<u8, 32> author{};
  std::array<u8, 28> date{};
  set_field_text(author, stamp.author);
  set_field_text(date, stamp.date);
  Writer out;
  out(stamp.version, author, date, stamp.checksum);
  return out.bytes;
}

std::string parse_level_note(ByteView bytes) {
  Reader in(bytes);
  const u32 length = in.read<u32>();
  return field_text(in.take(length));
}

Bytes encode_level_note(std::string_view note) {
  Bytes text(decode_utf8(note).size() + 1);
  set_field_text(text, note);
  Writer out;
  out(static_cast<u32>(text.size() - 1), text);
  return out.bytes;
}

}  // namespace popt
