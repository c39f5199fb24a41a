#pragma once

#include "formats/tile_animations.hpp"
#include "lib/game/theme.hpp"
#include "lib/render/camera.hpp"
#include "lib/scene/stage.hpp"

namespace popt {

class SidePanel;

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
  const SpriteBank* sprites = nullptr;
  const IndexImage* alpha_table = nullptr;
  const IndexImage* lava = nullptr;
  std::shared_ptr<const SidePanel> panel = {};
};

/// Without `close_up` it holds only what the planet view needs.
World load_world(Game& game, const Stage& stage, const Theme& theme, bool close_up = true);

/// Fills the side panel from the level or saved game in `file`.
void load_panel(Game& game, const GameFile& file, const Theme& theme, World& world);

struct Moment {
  int tick = 0;
  bool fog = true;                  ///< Whether distance darkens the ground and the models.
  std::optional<GameSun> sun = {};  ///< In place of the stage's.
};

}  // namespace popt
