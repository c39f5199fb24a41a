#pragma once

#include <optional>

#include "lib/game/install.hpp"

namespace popt {

/// The game in the places where GOG, EA, Steam and the CD put it. Only Windows has any.
std::optional<fs::path> find_installed_game();

/// Whether these files lack what every level and model needs, as a mod's do.
bool needs_base_game(const Install& install);

}  // namespace popt
