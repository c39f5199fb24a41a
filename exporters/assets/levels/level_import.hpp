#pragma once

#include "exporters/assets/levels/level_json.hpp"
#include "formats/picture.hpp"

namespace popt {

/// The stamp, the note and the roll of a level.json. Throws an `Error` that names the key.
LevelExtras import_level_extras(const JsonValue& json);

/// The level of a level.json, with its roll undone. Its heights, and the bytes that the JSON does not hold,
/// are those of `base`.
Level import_level(const JsonValue& json, Level base);

/// The heights of a height.png that was rolled by `roll`. A height past 32767 is refused unless `before` has
/// it.
Grid<i16> import_heights(const Picture& picture, Cell roll, const Grid<i16>& before);

}  // namespace popt
