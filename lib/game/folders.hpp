#pragma once

#include "lib/support/system.hpp"

/// Telling what a folder is.
namespace popt {

/// `data`, `levels` and the others that an install has.
bool is_game_subfolder(const fs::path& folder);
/// The root of the game or mod that `folder` is part of.
fs::path game_root(fs::path folder);
/// `folder` if the game's files are in it. Otherwise those of its subfolders that have some and are least
/// deep, the one with most files first.
std::vector<fs::path> games_under(const fs::path& folder);

/// A .zip often holds one folder and nothing else, in which the mod is.
fs::path without_wrapper(fs::path folder);

/// An extraction has this file while a run writes into it, and after one that was stopped.
constexpr const char* journal_name = ".popt-journal";

}  // namespace popt
