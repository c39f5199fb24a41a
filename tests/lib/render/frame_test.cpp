#include "lib/render/frame.hpp"

#include "lib/render/ground.hpp"
#include "lib/render/maps.hpp"
#include "lib/render/things.hpp"
#include "lib/scene/viewable.hpp"
#include "lib/sky/game_skies.hpp"
#include "tests/support.hpp"

namespace {

struct OpenLevel {
  OpenLevel(Game& game, const GameFile& file)
      : viewable(load_viewable(
            game, file, 0,
            file.name.back() == 't' && file.number() % 2 == 0 ? Staging::fogged : Staging::stored)),
        theme(game, viewable.theme, &file),
        world(load_world(game, viewable.stage, theme)) {
    load_panel(game, file, theme, world);
  }
  Viewable viewable;
  Theme theme;
  World world;
};

Viewpoint any_viewpoint(Random& random) {
  return {WorldPosition::wrap(random.between(0, 65535), random.between(0, 65535)), {random.between(0, 2047)}};
}

/// Under the sanitizers this is a test of memory too.
void render_from_anywhere(Game& game, u32 seed) {
  Random random(seed);
  for (const GameFile& file : game.install().files()) {
    if (!file.selected || (file.format() != Format::level && file.format() != Format::saved_game)) continue;
    const OpenLevel level(game, file);
    const auto sky = software_sky(level.theme, SkyMode::clouds);
    for (int trial = 0; trial < 6; ++trial) {
      const Size size = trial == 0 ? Size{3840, 2160} : Size{random.between(1, 900), random.between(1, 500)};
      const Zoom zoom{
          std::array{ViewSlot::normal, ViewSlot::high, ViewSlot::close, ViewSlot::top}[random.between(0, 3)],
          random.between(0, 2 * Zoom::full)};
      const ViewShot shot{any_viewpoint(random),
                          {size, zoom, random.between(0, 1) == 1, 1,
                           trial == 2 || trial == 3 ? Renderer::direct3d : Renderer::software,
                           trial >= 3 ? size.width / 4 : 0},
                          {random.between(0, 999)},
                          trial == 5,
                          trial == 4};
      CHECK(shot.render(level.world, sky.get()).picture.size == size);
    }
  }
}

}  // namespace

TEST_CASE("sprites face and scale by the game's rules") {
  CHECK(std::array{view_direction({}, {0}), view_direction({}, {512}), view_direction({}, {1024}),
                   view_direction({}, {1536})} == std::array{4, 2, 0, 6});
  const ViewPreset close = default_view_config().rows[0][3];
  CHECK(std::array{scaled_sprite_length(close, 32, 1773, false), scaled_sprite_length(close, 32, 1773, true),
                   scaled_sprite_length(close, 32, 2100, false)} == std::array{62, 67, 52});
  CHECK(std::array{scaled_sprite_length({}, 32, 2100, false), scaled_sprite_length({}, 32, 2100, true)} ==
        std::array{32, 35});
}

TEST_CASE("the planet view has its known pixels") {
  CHECK(planet_pixel(10, 0, {640, 480}) == std::array{410, 240});
  CHECK(planet_pixel(-20, 20, {640, 480}) == std::array{192, 112});
  CHECK_FALSE(planet_pixel(0, 40, {640, 480}));
}

TEST_CASE("the torus wraps: a world moved along with the camera gives the same frame") {
  Random random(8);
  const GameFile& file = sample().require("levl2002.dat");
  const Level level = level_of(sample(), 2002);
  const auto frame = [&](Cell roll, Angle heading) {
    Level moved = level;
    for_each_cell([&](Cell cell) { moved.heights[cell + roll] = std::max<i16>(level.heights[cell], 1); });
    for (Thing& thing : moved.slots) thing = thing.rolled(roll);
    const Stage stage = load_stage(sample(), file, moved, false);
    const Theme theme(sample(), '1');
    return ViewShot{{stage.start.at, heading}, {{320, 180}}}
        .render(load_world(sample(), stage, theme), software_sky(theme, SkyMode::flat).get())
        .picture;
  };
  for (int trial = 0; trial < 6; ++trial) {
    const Angle heading{random.between(0, 2047)};
    // The relief repeats every 8 cells.
    CHECK(frame({8 * random.between(1, 15), 8 * random.between(1, 15)}, heading) == frame({}, heading));
  }
}

TEST_CASE("frames and planets are the same with every width of vector") {
  Random random(27);
  const OpenLevel level(sample(), sample().require("levl2001.dat"));
  const auto sky = software_sky(level.theme, SkyMode::clouds);
  // The game draws the clouds of a wide band in another way.
  for (const Size size : {Size{333, 200}, Size{1400, 90}}) {
    for (const bool planet : {false, true}) {
      const ViewShot shot{any_viewpoint(random), {size}, {random.between(0, 999)}, planet};
      check_every_vector_width([&] { return shot.render(level.world, sky.get()).picture; });
    }
  }
}

TEST_CASE("ground whose corners are projected once is the ground of single cells") {
  Random random(28);
  const OpenLevel level(sample(), sample().require("levl2001.dat"));
  const Terrain& terrain = level.world.stage.terrain;
  const GroundSurface surface = ground_surface(terrain, level.world.waves, 3);
  for (const bool native : {false, true}) {
    const Camera camera(level.world.views, {{640, 480}, {}, native}, any_viewpoint(random));
    const std::vector<Cell> offsets = camera.visible_cells();
    const ProjectedGround ground(camera, terrain, surface, offsets);
    DrawList shared, single;
    for (const Cell offset : offsets) {
      ground.add_cell(shared, offset, true);
      add_ground_cell(single, camera, terrain, surface, offset, true);
    }
    CHECK(single.items.size() > 500);
    CHECK(std::ranges::equal(shared.items, single.items, [](const DrawItem& a, const DrawItem& b) {
      return a.bucket == b.bucket &&
             std::ranges::equal(memory_of(a.triangle.corners), memory_of(b.triangle.corners));
    }));
  }
}

TEST_CASE("the ground has no cracks") {
  Random random(9);
  const OpenLevel level(sample(), sample().require("levl2001.dat"));
  for (int trial = 0; trial < 20; ++trial) {
    const Camera camera(default_view_config(), {{640, 270}}, any_viewpoint(random));
    IndexImage mask(camera.size());
    for (const DrawItem& item : build_draw_list(level.world, camera, {trial}).items) {
      if (item.surface <= Surface::sea)
        draw_triangle({mask, level.world.fade}, {item.triangle.corners, RasterMode::flat, 1});
    }
    // Below the horizon of the sea, every pixel is ground.
    CHECK(mask.crop(0, 170, 640, 100) == IndexImage(640, 100, 1));
  }
}

TEST_CASE("any camera renders the sample levels") { render_from_anywhere(sample(), 10); }

CORPUS_CASE("any camera renders any real level") {
  render_from_anywhere(winter(), 11);
  render_from_anywhere(spring(), 12);
}

CORPUS_CASE("a saved game is seen through its own camera") {
  for (const char* name : {"savgam00.l01", "savgam00.l08"}) {
    const Viewable viewable = load_viewable(winter(), winter().require(name), 0, false);
    CHECK(Camera(default_view_config(), {}, viewable.stage.start).matrix() ==
          parse_saved_game(file_bytes(winter(), name)).matrix);
    CHECK(viewable.theme == name[11]);
  }
}
