#pragma once

#include <optional>

#include "formats/thing.hpp"

namespace popt {

/// Theme number n is the n-th of these characters in file names.
constexpr std::string_view theme_letters = "0123456789abcdefghijklmnopqrstuvwxyz";

/// Twice x, then twice z. Both zero means unused.
using PackedCell = std::array<u8, 2>;
inline bool is_used(PackedCell packed) { return packed != PackedCell{}; }
inline Cell unpack_cell(PackedCell packed) { return {packed[0] / 2, packed[1] / 2}; }
inline PackedCell pack_cell(Cell cell) { return {static_cast<u8>(2 * cell.x), static_cast<u8>(2 * cell.z)}; }

/// `levlNNNN.hdr`, and the copy inside a LEVL3 file.
struct LevelHeader {
  static constexpr int size = 616;

  u32 spells = 0, buildings = 0, buildings_this_level = 0, buildings_once = 0, spells_not_charging = 0;
  std::array<u8, 32> one_shots{};
  u16 vehicles = 0;
  u8 training_mana = 0, player_flags = 0;
  std::array<u8, 32> name{};  ///< Read it with `field_text`.
  u8 tribes = 0;
  std::array<u8, 3> computer_scripts{};
  std::array<u8, 4> allies{};
  u8 theme = 0, object_bank = 0, flags = 0, padding = 0;
  std::array<PackedCell, 256> markers{};
  PackedCell start{};
  u16 start_angle = 0;

  /// The game loads bank 2 where a header says 0.
  int loaded_bank() const { return object_bank == 0 ? 2 : object_bank; }
  bool has_fog_of_war() const { return (flags & 1) != 0; }
  bool operator==(const LevelHeader&) const = default;
};

enum class LevelLayout { classic, levl3 };

/// `levlNNNN.dat`. Every byte is kept, so encoding gives the file back.
struct Level {
  static constexpr int classic_slots = 2000;

  LevelLayout layout = LevelLayout::classic;
  std::optional<LevelHeader> header;  ///< A classic file has none of its own.
  Grid<i16> heights;
  Grid<u8> no_access;
  std::array<u8, 64> tribe_placeholders{};
  std::array<u8, 3> sun{};       ///< The game does not light the ground with these.
  std::vector<Thing> slots;      ///< Empty ones too.
  Bytes skipped = Bytes(32768);  ///< Classic only: two blocks that the game passes over.
  Bytes tail;                    ///< What follows the things: 150 bytes in a classic file of version 11.

  u8 levl3_version = 1;
  u32 levl3_players = 4;
  std::array<std::array<u8, 32>, 10> lua_scripts{};
  /// How many more things a LEVL3 file announces than it holds.
  u32 missing_things = 0;

  /// The used slots.
  std::vector<Thing> things() const;
  /// The thing with this number, or null if the slot is empty or absent.
  const Thing* thing(int slot) const;
  bool operator==(const Level&) const = default;
};

/// `.ver`: the stamp beside a level, a bank or the view settings.
struct VersionStamp {
  u32 version = 11;
  std::string author, date;
  u32 checksum = 0;

  bool operator==(const VersionStamp&) const = default;
};

/// Whether a file of this size that starts with these bytes is a level, whatever its name.
bool looks_like_level(ByteView start, u64 size);
Level parse_level(ByteView bytes);
Bytes encode_level(const Level& level);
LevelHeader parse_level_header(ByteView bytes);
Bytes encode_level_header(const LevelHeader& header);
VersionStamp parse_version_stamp(ByteView bytes);
Bytes encode_version_stamp(const VersionStamp& stamp);
/// `.inf`: the designer's note.
std::string parse_level_note(ByteView bytes);
Bytes encode_level_note(std::string_view note);

}  // namespace popt
