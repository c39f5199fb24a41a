#include "lib/render/direct3d.hpp"

#include "lib/render/model_faces.hpp"
#include "tests/support.hpp"

TEST_CASE("Direct3D places corners to a 16th of a pixel") {
  const Camera camera(default_view_config(),
                      {.size = {1600, 900}, .native = true, .renderer = Renderer::direct3d}, {{}, {1952}});
  const ProjectedPoint near = camera.project({100, 200, -1500}), far = camera.project({-700, 50, 900});
  CHECK(std::array{near.fine_x / 16.0, near.fine_y / 16.0, far.fine_x / 16.0, far.fine_y / 16.0} ==
        std::array{714.25, 472.625, 730.25, 308.3125});
}

TEST_CASE("the sun moves and the sea glints by the known figures") {
  CHECK(GameSun::at_step(111) == GameSun{53, 250, 147});
  CHECK(GameSun::at_step(216) == GameSun{-225, 120, 147});
  CHECK(crc(shade_table(GameSun::at_step(111))) == 0xf0d278cc);
  CHECK(crc(shade_table(GameSun::at_step(216))) == 0x16eb23d0);
  CHECK(std::array{glint_at(-1700, 36), glint_at(-1000, 36), glint_at(200, 36), glint_at(1500, 36)} ==
        std::array{36, 32, 36, 44});
}

TEST_CASE("Direct3D triangles that share edges cover each pixel once") {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    // Whole pixels half of the time, so that edges run through sampling points.
    const int step = trial % 2 == 0 ? 1 : subpixels, side = 20;
    const auto inner = [&] { return step * random.between(1, subpixels * side / step - 1); };
    const FineVertex centre{inner(), inner()};
    const std::array<FineVertex, 5> rim{
        {{0, 0}, {subpixels * side, 0}, {subpixels * side, subpixels * side}, {0, subpixels * side}, {0, 0}}};
    IndexImage counts(side + 2, side + 2), expected = counts;
    for (int i = 0; i < 4; ++i) {
      scan_fine_triangle({centre, rim[i], rim[i + 1]}, {counts.width, 0, counts.height},
                         [&](int y, int left, int right) {
                           for (int x = left; x < right; ++x) ++counts.at(x, y);
                         });
    }
    expected.paste(IndexImage(side, side, 1), 0, 0);
    CHECK(counts == expected);
  }
}

TEST_CASE("filtering is bilinear to within a level, and stops at a tile's edge") {
  Random random(4);
  const IndexImage tile = random.image({32, 32});
  Image<Rgba> shown(32, 32);
  WideColours colours{};
  for (WideColour& colour : colours) {
    const Bytes c = random.bytes(4);
    colour = widen({c[0], c[1], c[2], c[3]});
  }
  std::ranges::transform(tile.pixels, shown.pixels.begin(), [&](u8 index) { return narrow(colours[index]); });
  const FilteredTexture texture({.triangle = {.texture = {tile.row(0), 32}}}, colours);
  for (int trial = 0; trial < 2000; ++trial) {
    const int u = random.between(0, 32 * 256), v = random.between(0, 32 * 256);
    CHECK(difference(narrow(texture.at(u << 8, v << 8)).rgb(),
                     to_rgb(sample_texture(shown, u / 8192.0, v / 8192.0, Edge::clamp).colour)) <= 1);
  }
}

CORPUS_CASE("the moving sun gives the known light") {
  const Install install({{corpus_path("shots/winter")}});
  Game game(install);
  const Terrain terrain = derive_terrain(lift_heights(level_of(game, 2004).heights));
  CHECK(crc(with_sun(terrain, GameSun::at_step(111)).light.values) == 0x6be88df9);
  CHECK(crc(with_sun(terrain, GameSun::at_step(216)).light.values) == 0xd348dc9a);
}
