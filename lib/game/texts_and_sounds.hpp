#pragma once

#include "formats/constants.hpp"
#include "formats/sound_bank.hpp"
#include "lib/game/game.hpp"

namespace popt {

const std::vector<std::string>& load_language(Game& game, const GameFile& file);
/// A campaign level's name in English, or else in the first language present. Empty if it has none: a mod's
/// level does not take the name of the level that it replaces.
std::string level_title(Game& game, const GameFile& level);

/// Warns of lines that are no assignment.
const Constants& load_constants(Game& game, const GameFile& file);
/// Reports damaged entries, and warns of those in the unknown codec.
const std::vector<Sound>& load_sounds(Game& game, const GameFile& file);

}  // namespace popt
