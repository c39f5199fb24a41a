#pragma once

#include "lib/scene/stage.hpp"

/// A saved game, ready to draw.
namespace popt {

bool is_saved_game(const GameFile& file);

/// Throws `FileError` for a number that no theme has.
char saved_theme(const GameFile& file, const SavedGame& save);

/// The level that its name ends in, if that is there. It may have been edited since.
std::optional<Level> level_of_save(Game& game, const GameFile& file);

/// With no records of things, it has the trees, shrines and sites that its cells tell of, the buildings that
/// its level has in the same places, and no people.
Stage load_saved_stage(Game& game, const GameFile& file, const SavedGame& save, bool bare);

}  // namespace popt
