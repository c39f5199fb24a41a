#include "lib/render/frame.hpp"

#include "lib/render/ground.hpp"

namespace popt {

World load_world(Game& game, const Stage& stage, const Theme& theme, const GameFile* near) {
  return {stage, theme.palette(), theme.land(), theme.table("fade0"), load_waves(game, near)};
}

DrawList build_draw_list(const World& world, const Camera& camera, Moment moment) {
  const Terrain& terrain = world.stage.terrain;
  const GroundSurface surface = ground_surface(terrain, world.waves, moment.tick);
  DrawList list;
  for (const Cell offset : camera.visible_cells()) {
    add_ground_cell(list, camera, terrain, surface, offset, moment.fog);
  }
  texture_ground(list, terrain, world.land, moment.tick);
  list.sort();
  return list;
}

SkyPose still_pose(Viewpoint viewpoint, SkyRenderer renderer) {
  return SkyMotion(renderer).step(viewpoint.at, viewpoint.heading, 0);
}

IndexImage render_frame(const World& world, const Camera& camera, Moment moment, const SkyTexture& sky,
                        SkyMode mode, const SkyPose& pose) {
  IndexImage image = extend_band(
      software_band(sky, world.palette, mode, pose, {camera.size().width, camera.sky_rows()}), camera.size());
  paint_indexed(build_draw_list(world, camera, moment), world.fade, camera.is_magnified(), image);
  return image;
}

}  // namespace popt
