#pragma once

#include "formats/tile_animations.hpp"
#include "lib/game/theme.hpp"
#include "lib/render/camera.hpp"
#include "lib/scene/stage.hpp"

namespace popt {

/// Everything that a frame draws but the sky. It refers to its stage and to the game's parsed files.
/// What is null or empty is left out of the picture.
struct World {
  const Stage& stage;
  const Palette& palette;
  const LandTables& land;
  const IndexImage& fade;
  ViewConfig views = default_view_config();
  const IndexImage* waves = nullptr;
  const IndexImage* ghost = nullptr;
  std::optional<Atlases> atlases = {};
  std::span<const TileAnimation> tile_animations = {};
  const People* people = nullptr;
};

/// Without `close_up` it holds only what the planet view needs.
World load_world(Game& game, const Stage& stage, const Theme& theme, bool close_up = true);

struct Moment {
  int tick = 0;
  bool fog = true;  ///< Whether distance darkens the ground and the models.
};

}  // namespace popt
