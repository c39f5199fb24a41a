#pragma once

#include "exporters/assets/common/kind.hpp"

namespace popt {

/// The one table that extracting, `info`, `verify`, the gallery and `pack` read.
std::span<const AssetKind* const> asset_kinds();

/// The rule for a lower-case path of an extraction, or null if no output could have that path.
const OutputRule* rule_for(std::string_view path);
/// Each once, in the table's order.
std::vector<Importer> all_importers();

/// Decodes a file in full and returns its main facts. Throws `FileError` if it is damaged.
Json describe_file(Game& game, const GameFile& file);

}  // namespace popt
