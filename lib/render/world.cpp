#include "lib/render/world.hpp"

namespace popt {

World load_world(Game& game, const Stage& stage, const Theme& theme, bool close_up) {
  World world{stage, theme.palette(), theme.land(), theme.table("fade0")};
  if (!close_up) return world;
  world.views = load_view_config(game, theme.near());
  world.waves = load_waves(game, theme.near());
  world.atlases = load_atlases(game, theme, stage);
  world.people = load_stage_people(game, stage, theme.near());
  if (world.atlases || world.people != nullptr)
    world.ghost = theme.optional_table("ghost0", "see-through things are solid");
  if (const GameFile* file = world.atlases ? game.find("anibl0-0.dat", theme.near()) : nullptr) {
    game.attempt([&] { world.tile_animations = game.load(*file, parse_tile_animations); });
  }
  return world;
}

}  // namespace popt
