#pragma once

#include "exporters/files/json.hpp"
#include "formats/level.hpp"

namespace popt {

/// Makes a level's things those of a level.json that was rolled by `roll`. Under an audit, a bad value leaves
/// an old thing's own in place, and leaves a new thing out.
void import_things(const JsonValue& json, Cell roll, Level& level);

/// Fills `bytes` from hexadecimal, with zeros after it. Throws `Error`.
void read_hex(const JsonValue& value, std::span<u8> bytes);

}  // namespace popt
