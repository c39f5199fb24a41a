#include "lib/scene/stage.hpp"

#include "lib/game/level_files.hpp"

namespace popt {

Stage load_stage(Game&, const GameFile&, const Level& level, bool) {
  return {derive_terrain(lift_heights(level.heights)), start_viewpoint(level)};
}

}  // namespace popt
