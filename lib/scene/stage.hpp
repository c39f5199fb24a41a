#pragma once

#include "formats/level.hpp"
#include "lib/game/game.hpp"
#include "lib/render/camera.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt {

/// A level as it stands when play begins.
struct Stage {
  Terrain terrain;
  Viewpoint start;
};

Stage load_stage(Game& game, const GameFile& file, const Level& level, bool bare);

}  // namespace popt
