#pragma once

#include "exporters/assets/levels/level_json.hpp"
#include "formats/picture.hpp"

namespace popt {

/// What follows the things in a classic level.
constexpr std::size_t classic_tail_bytes = 150;

/// The stamp, the note and the roll of a level.json. Throws an `Error` that names the key.
LevelExtras import_level_extras(const JsonValue& json);

/// The level of a level.json, with its roll undone. Its heights, and the bytes that the JSON does not hold,
/// are those of `base`.
Level import_level(const JsonValue& json, Level base);
/// The same, with the roll given. A key that is left out keeps the level's own value.
Level import_rolled_level(const JsonValue& json, Level level, Cell roll);

/// The heights of a height.png that was rolled by `roll`. A height past 32767 is refused unless `before` has
/// it.
Grid<i16> import_heights(const Picture& picture, Cell roll, const Grid<i16>& before);

/// The heights that one grey level of an 8-bit picture stands for, which makes white a high mountain.
constexpr double usual_height_scale = 4;

/// The same, for an 8-bit picture too. With an audit, a cell that is refused keeps its height.
Grid<i16> import_height_map(const Picture& picture, Cell roll, const Grid<i16>& before, double scale,
                            JsonAudit* audit);

}  // namespace popt
