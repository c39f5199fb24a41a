#pragma once

#include "lib/scene/stage.hpp"

namespace popt {

/// A level or a saved game, ready to draw.
struct Viewable {
  Stage stage;
  char theme = 'c';
};

/// A saved game gives its ground as play left it and its own camera, with no things. Its theme is that of the
/// level that its name ends in. `theme`, unless 0, overrides that.
Viewable load_viewable(Game& game, const GameFile& file, char theme, bool bare);

}  // namespace popt
