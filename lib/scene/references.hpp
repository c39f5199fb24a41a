#pragma once

#include "formats/level.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// Reports what a level names that is not there. A missing bank is an error. A thing with no model and a link
/// to an empty slot are warnings, because the game plays such levels; so are senseless values.
void check_level_references(Game& game, const GameFile& file);

/// Values that fit the file but that the game cannot mean, a line for each kind of them.
std::vector<std::string> senseless_heights(const Grid<i16>& heights);
std::vector<std::string> senseless_values(const Thing& thing);
std::vector<std::string> senseless_values(const LevelHeader& header);

}  // namespace popt
