#pragma once

#include "lib/game/game.hpp"

namespace popt {

/// Reports what a level names that is not there. A missing bank is an error. A thing with no model and a link
/// to an empty slot are warnings, because the game plays such levels.
void check_level_references(Game& game, const GameFile& file);

}  // namespace popt
