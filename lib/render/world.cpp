#include "lib/render/world.hpp"

#include "lib/render/panel.hpp"

namespace popt {

World load_world(Game& game, const Stage& stage, const Theme& theme, bool close_up) {
  World world{stage, theme.palette(), theme.land(), theme.table("fade0")};
  if (!close_up) return world;
  world.views = load_view_config(game, theme.near());
  world.waves = load_waves(game, theme.near());
  world.atlases = load_atlases(game, theme, stage);
  world.people = load_stage_people(game, stage, theme.near());
  world.sprites = load_stage_sprites(game, stage, theme.near());
  if (world.sprites != nullptr)
    world.alpha_table = theme.optional_table("al0", "flames and smoke are opaque");
  if (stage.lava != Grid<u8>{}) {
    if (const GameFile* file = game.want("alavaa.dat", theme.near(), "lava is not drawn"))
      game.attempt([&] { world.lava = &load_table(game, *file); });
  }
  if (world.atlases || world.people != nullptr || world.sprites != nullptr)
    world.ghost = theme.optional_table("ghost0", "see-through things are solid");
  if (const GameFile* file = world.atlases ? game.find("anibl0-0.dat", theme.near()) : nullptr) {
    game.attempt([&] { world.tile_animations = game.load(*file, parse_tile_animations); });
  }
  return world;
}

void load_panel(Game& game, const GameFile& file, const Theme& theme, World& world) {
  world.panel = std::make_shared<SidePanel>(game, theme, load_tribe_status(game, file));
}

}  // namespace popt
