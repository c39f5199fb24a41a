#pragma once

#include "exporters/files/json.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// Decodes a file in full and returns its main facts. Throws `FileError` if it is damaged.
Json describe_file(Game& game, const GameFile& file);

}  // namespace popt
