#pragma once

#include "lib/scene/stage.hpp"

namespace popt {

/// A level or a saved game, ready to draw.
struct Viewable {
  Stage stage;
  char theme = 'c';
};

/// A saved game has its own camera and theme, and is in play whatever `staging` says. `theme`, unless 0,
/// overrides the file's own.
Viewable load_viewable(Game& game, const GameFile& file, char theme, Staging staging);
Viewable load_viewable(Game& game, const GameFile& file, char theme, bool bare);

}  // namespace popt
