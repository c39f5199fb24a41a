#include "lib/render/ground.hpp"
#include "lib/render/visible_cells.hpp"
#include "tests/support.hpp"

namespace {

Camera camera_at(Size size, Viewpoint viewpoint, ViewSlot slot = ViewSlot::normal) {
  return {default_view_config(), {size, {slot}, size == Size{640, 480}}, viewpoint};
}

struct TestScene {
  int triangles, pixels;
  u32 mask, indices;
  std::pair<int, int> buckets;
};

/// The reference's test scene: stored heights, and `bigf0` for a texture.
TestScene draw_test_scene(const Grid<i16>& heights, const IndexImage* waves, const Theme& theme,
                          const Camera& camera) {
  const Terrain terrain = derive_terrain(heights);
  const GroundSurface surface = ground_surface(terrain, waves, 0);
  DrawList list;
  for (const Cell offset : camera.visible_cells())
    add_ground_cell(list, camera, terrain, surface, offset, true);
  list.sort();
  IndexImage image(camera.size()), mask(camera.size());
  for (DrawItem& item : list.items) {
    for (RasterVertex& corner : item.triangle.corners) {
      const Cell at = item.cell + Cell{corner.u / 31, corner.v / 31};
      corner.u = std::clamp(
          128 + ((heights.at(at.x + 1, at.z) + heights.at(at.x, at.z + 1) - 2 * heights[at]) >> 1), 0, 255);
      corner.v = terrain.cliff[at] == 0 ? 16 : std::min(255, (heights[at] + 140) >> 2);
    }
    item.triangle.mode = RasterMode::shaded;
    item.triangle.texture = {theme.table("bigf0").pixels.data(), 1024, 256};
    draw_triangle({mask, theme.table("fade0")}, {item.triangle.corners, RasterMode::flat, 1});
  }
  paint_indexed(list, theme.table("fade0"), camera.is_magnified(), image);
  return {count_of(list.items),
          static_cast<int>(std::count(mask.pixels.begin(), mask.pixels.end(), 1)),
          crc(mask.pixels),
          crc(image.pixels),
          {list.items.front().bucket, list.items.back().bucket}};
}

}  // namespace

TEST_CASE("the sine table is the game's") {
  std::vector<i32> table(Angle::turn);
  for (int i = 0; i < Angle::turn; ++i) table[i] = sine({i});
  CHECK(crc(table) == 0x9d3b6b3a);
  for (const auto& [i, value] : {std::pair{1, 201},
                                 {15, 3014},
                                 {151, 29285},
                                 {256, 46340},
                                 {511, 65535},
                                 {512, 65536},
                                 {1025, -201},
                                 {1932, -22833}}) {
    CHECK(table[i] == value);
  }
}

TEST_CASE("the exact trigonometry agrees with the system's") {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const double a = random.real(-3, 3), b = random.real(-3, 3);
    CHECK(std::abs(exact::sin_turns(a) - std::sin(2 * pi * a)) < 1e-14);
    CHECK(std::abs(exact::cos_turns(a) - std::cos(2 * pi * a)) < 1e-14);
    CHECK(std::abs(exact::atan2(a, b) - std::atan2(a, b)) < 1e-14);
  }
}

TEST_CASE("camera matrices are the game's") {
  std::vector<Matrix> all(Angle::turn);
  for (int heading = 0; heading < Angle::turn; ++heading) all[heading] = camera_matrix({heading}, {1932});
  CHECK(all[0] == Matrix{{{16384, 0, 0}, {0, 15357, 5708}, {0, -5708, 15357}}});
  CHECK(all[256] == Matrix{{{11585, 0, -11586}, {4036, 15357, 4036}, {10859, -5709, 10859}}});
  CHECK(all[818] == Matrix{{{-13220, 0, -9678}, {3372, 15357, -4607}, {9072, -5710, -12392}}});
  CHECK(crc(all) == 0x5d94dcb9);
}

TEST_CASE("points project to their known pixels") {
  struct Known {
    int heading;
    RenderPoint point, view;
    int fog, bucket;
    std::array<int, 6> pixels;
  };
  const Known points[] = {
      {0, {0, 0, 0}, {0, 0, 0}, 0, 1773, {320, 256, 960, 576, 1920, 1152}},
      {0, {0, 1024, 0}, {0, 954, -357}, 0, 1750, {320, 59, 960, 131, 1920, 262}},
      {0, {-1280, 100, 2560}, {-1280, 676, 2364}, 8, 1921, {135, 159, 545, 358, 1091, 715}},
      {818, {1000, 300, -2000}, {374, 879, 1961}, 6, 1895, {376, 124, 1086, 279, 2173, 557}},
      {0, {0, 0, -7168}, {0, -4432, -6719}, 0, 1353, {-4800, 4352, -14400, 9792, -28800, 19584}}};
  for (const Known& known : points) {
    const auto at = [&](Size size) { return camera_at(size, {{}, {known.heading}}).project(known.point); };
    const ProjectedPoint small = at({640, 480}), large = at({1920, 1080}), huge = at({3840, 2160});
    CHECK(small.view == known.view);
    CHECK(std::array{small.x, small.y, large.x, large.y, huge.x, huge.y} == known.pixels);
    CHECK(fog_at(small.view.z) == known.fog);
    CHECK(sprite_bucket(small.view.z) == known.bucket);
  }
  CHECK(std::array{triangle_bucket(0), triangle_bucket(0, 0, 256), triangle_bucket(6400)} ==
        std::array{1785, 1801, 1917});
  CHECK(std::array{fog_at(286), fog_at(287), fog_at(5187), fog_at(5188)} == std::array{0, 1, 31, 32});
}

TEST_CASE("the visible cells are the game's") {
  const auto ahead = cells_in_quad({640, 480}, {0}), turned = cells_in_quad({640, 480}, {818});
  CHECK(std::tuple(count_of(ahead), ahead.front(), ahead.back()) ==
        std::tuple(1394, Cell{-10, -17}, Cell{15, 38}));
  CHECK(std::tuple(count_of(turned), turned.front(), turned.back()) ==
        std::tuple(1375, Cell{9, -42}, Cell{-3, 16}));
  CHECK(std::array{count_of(cells_in_circle(25)), count_of(cells_in_circle(50)),
                   count_of(cells_in_circle(128))} == std::array{424, 1924, 12746});
}

CORPUS_CASE("the built-in presets are those of vconfig0.dat") {
  const Bytes bytes = file_bytes(winter(), "vconfig0.dat");
  CHECK(crc(bytes) == 0xfb31bd78);
  const ViewConfig stored = parse_view_config(bytes), built_in = default_view_config();
  CHECK(encode_view_config(stored) == bytes);
  for (const ViewConfig* config : {&stored, &built_in}) {
    CHECK(std::array{config->row_for({800, 600}), config->row_for({1280, 720}),
                     config->row_for({1920, 1080})} == std::array{1, 2, 3});
  }
  const auto used = [](const ViewPreset& p) {
    return std::array<int, 9>{p.curvature, p.diameter, p.scale,    p.sprite_scale,  p.pitch,
                              p.offset_y,  p.horizon,  p.use_quad, p.scaled_sprites};
  };
  for (const auto& [row, slot] : {std::pair{0, 0}, {0, 2}, {0, 3}, {0, 4}, {1, 0}, {2, 0}, {3, 0}}) {
    CHECK(used(stored.rows[row][slot]) == used(built_in.rows[row][slot]));
  }
}

CORPUS_CASE("the test scenes have their known pixels") {
  const TestScene flat = draw_test_scene({}, nullptr, Theme(winter(), '8'), camera_at({640, 480}, {}));
  CHECK(std::tuple(flat.triangles, flat.pixels, flat.mask) == std::tuple(657, 198795, 0xe0f2f41b));
  const Viewpoint start{{21248, 58112}};
  const std::tuple<int, Camera, TestScene> scenes[] = {
      {2008, camera_at({640, 480}, start), {641, 226439, 0xba869c9c, 0x25ac7125, {2330, 1601}}},
      {2008, camera_at({640, 480}, {{19038, 55732}, {818}}), {668, 249899, 0xcdb7f19e, 0xa8f2b21d}},
      {2008, camera_at({640, 480}, start, ViewSlot::close), {165, 169915, 0x60c0302f, 0x47a2ef0a}},
      {2003, camera_at({640, 480}, {{38912, 25088}}), {663, 217893, 0x5ac8a863, 0x3c9b3ea9}},
      {2008, camera_at({1920, 1080}, start), {864, 1498514, 0xd7a1caa5, 0x12a1b3dc}}};
  for (const auto& [number, camera, known] : scenes) {
    const Level level = level_of(winter(), number);
    const TestScene found =
        draw_test_scene(level.heights, load_waves(winter(), nullptr), theme_of(winter(), level), camera);
    CHECK(found.triangles == known.triangles);
    CHECK(found.pixels == known.pixels);
    CHECK(found.mask == known.mask);
    CHECK(found.indices == known.indices);
    if (known.buckets.first != 0) CHECK(found.buckets == known.buckets);
  }
  const Terrain stored = derive_terrain(level_of(winter(), 2008).heights);
  CHECK(std::count(stored.split.values.begin(), stored.split.values.end(), 1) == 15019);
  CHECK(std::count(stored.cliff.values.begin(), stored.cliff.values.end(), 0) == 12676);
}
