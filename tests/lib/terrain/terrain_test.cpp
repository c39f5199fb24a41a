#include "formats/table.hpp"
#include "tests/support.hpp"

namespace {

IndexImage in_storage_order(const LandPicture& picture) {
  IndexImage image = picture.image();
  for (int y = 0; y < image.height / 2; ++y)
    std::swap_ranges(image.row(y), image.row(y + 1), image.row(image.height - 1 - y));
  return image;
}

}  // namespace

CORPUS_CASE("cell data, textures, water and minimap have their known checksums") {
  const std::pair<int, std::array<u32, 19>> known[] = {
      {2003,
       {84, 15111, 2733, 12950, 0x8726e616, 0xa4b9e114, 0x9e5bdabe, 0x26ac0add, 0x68e6a042, 0x8aa4fdc1,
        0x657b16c5, 0x4650a512, 0x2e17f0d5, 0xef4a2a0c, 0xb4ae749b, 0x455c8505, 0x00ad85b0, 0xc8447188,
        0xd9cbe862}},
      {2008,
       {18, 15018, 3419, 12371, 0x28df4eb3, 0x287077dc, 0x9b2a0c39, 0xf85492f7, 0xf0381b7b, 0xe799ac53,
        0xa642cef5, 0x6453ef01, 0x374a700f, 0x510e51aa, 0xbd360cbc, 0xb072e6db, 0xc2456df8, 0xa121abd5,
        0x3197c14b}},
      {2009,
       {279, 10810, 14684, 938, 0xaf03a23c, 0x404a8a14, 0xac59cff3, 0x20f9ae84, 0x30c0b3a6, 0xc9d4b9a1,
        0xab4d0f8e, 0xb409b6e6, 0x343f409c, 0x375c5988, 0x5cfb37de, 0xea6f44a4, 0x50647a8a, 0x4b562a9e,
        0x38b29a6f}},
      {2017,
       {10, 14384, 5406, 10168, 0xa96e4456, 0xb68a16a9, 0xfe296b40, 0x61b7e3c3, 0x18ab8347, 0x1bd4f3ed,
        0x6b50f130, 0x0bbc9ab2, 0x9c481cc2, 0x6c165a26, 0x207b9ae5, 0xcbcbaf56, 0xa0b3d393, 0x32ed404e,
        0x1d30bdb0}},
  };
  for (const auto& entry : known) {
    CAPTURE(entry.first);
    const Level level = level_of(winter(), entry.first);
    const LandTables& tables = theme_of(winter(), level).land();
    const Terrain terrain = derive_terrain(lift_heights(level.heights));
    const GroundSurface surface = ground_surface(terrain, load_waves(winter(), nullptr), 100);
    const auto cells = [](const Grid<u8>& grid, int value) {
      return static_cast<u32>(std::count(grid.values.begin(), grid.values.end(), value));
    };
    const auto bake = [&](int size, std::optional<int> tick) {
      return crc(in_storage_order(LandPicture(terrain, tables, size, tick)).pixels);
    };
    u32 lifted = 0;
    for_each_cell([&](Cell cell) { lifted += terrain.height[cell] != level.heights[cell] ? 1 : 0; });
    const std::array<u32, 19> found{lifted,
                                    cells(terrain.split, 1),
                                    cells(terrain.category, 0),
                                    cells(terrain.category, 1),
                                    crc(terrain.height.values),
                                    crc(terrain.split.values),
                                    crc(terrain.cliff.values),
                                    crc(terrain.category.values),
                                    crc(terrain.light.values),
                                    bake(32, {}),
                                    bake(32, 0),
                                    bake(16, {}),
                                    bake(8, {}),
                                    crc(minimap(terrain, tables).pixels),
                                    crc(minimap(terrain, tables, {100, 96}).pixels),
                                    crc(tables.water(0).pixels),
                                    crc(tables.water(100).pixels),
                                    crc(surface.height.values),
                                    crc(surface.shade.values)};
    for (std::size_t row = 0; row < found.size(); ++row)
      CHECK_MESSAGE(found[row] == entry.second[row], "row ", row);
  }
}

CORPUS_CASE("the worked example of level 2017") {
  const Terrain terrain = derive_terrain(lift_heights(level_of(winter(), 2017).heights));
  const auto corners = [](const auto& grid) {
    return std::array<int, 4>{grid.at(23, 75), grid.at(24, 75), grid.at(24, 76), grid.at(23, 76)};
  };
  CHECK(corners(terrain.height) == std::array{276, 245, 380, 375});
  CHECK(corners(terrain.cliff) == std::array{41, 47, 40, 29});
  CHECK(corners(terrain.light) == std::array{156, 159, 165, 167});
  const Theme theme(winter(), 'c');
  CHECK(theme.land().texel(terrain, {23, 75}, 32, 10, 20) == 102);
  CHECK(theme.palette()[102] == Rgb{55, 48, 11});
  Bytes tile(1024);
  theme.land().bake_tile(terrain, {23, 75}, 32, tile.data(), 32);
  CHECK(crc(tile) == 0x4ca75d5b);
  CHECK(std::array{terrain.height_at({12176, 38500}), terrain.height_at({11876, 38800}),
                   terrain.height_at({12688, 38850})} == std::array{278, 354, 355});
  for (const auto& [tick, expected] : {std::pair{0, std::array{40, 36, 9, 20}}, {100, {35, 33, 19, 25}}}) {
    const GroundSurface sea = ground_surface(terrain, load_waves(winter(), nullptr), tick);
    CHECK(std::array<int, 4>{sea.height.at(0, 0), sea.shade.at(0, 0), sea.height.at(64, 3),
                             sea.shade.at(64, 3)} == expected);
  }
}

CORPUS_CASE("the cell data equals the game's own in all cells of both saved games") {
  for (const auto& [name, heading] : {std::pair{"savgam00.l01", 256}, {"savgam00.l08", 818}}) {
    const SavedGame save = parse_saved_game(file_bytes(winter(), name));
    const Terrain terrain = derive_terrain(save.height, save.shadow);
    CHECK(terrain.split == save.split);
    CHECK(terrain.cliff == save.cliff);
    CHECK(terrain.category == save.category);
    CHECK(terrain.light == save.light);
    CHECK(save.heading.units == heading);
  }
}

TEST_CASE("the tuned bake agrees with the plain formula, on any heights and tables") {
  Random random(1);
  const IndexImage bigfade = random.image(bigfade_size), disp = random.image(disp_size),
                   cliff = random.image(cliff_size);
  const LandTables tables(bigfade, disp, cliff);
  Grid<i16> heights;
  for_each_cell([&](Cell cell) {
    heights[cell] = static_cast<i16>(cell.x < 16 ? random.between(-32768, 32767)
                                                 : random.between(0, 6 * cell.z) * (cell.x & 32) / 32);
  });
  const Terrain terrain = derive_terrain(lift_heights(heights));
  for (int trial = 0; trial < 400; ++trial) {
    const Cell cell = Cell::from_index(random.between(0, map_cells - 1));
    Bytes tuned(1024), plain(1024);
    tables.bake_tile(terrain, cell, 32, tuned.data(), 32);
    for (int i = 0; i < 1024; ++i) plain[i] = tables.texel(terrain, cell, 32, i % 32, i / 32);
    CHECK(tuned == plain);

    std::vector<WorldPosition> path{WorldPosition::corner_of(cell)};
    while (path.size() < 50)
      path.push_back(path.back().moved(random.between(-99, 99), random.between(-99, 99)));
    tables.texels_at(terrain, path, tuned.data());
    for (std::size_t i = 0; i < path.size(); ++i)
      REQUIRE(tuned[i] ==
              tables.texel(terrain, path[i].cell(), 32, path[i].x / 16 % 32, path[i].z / 16 % 32));
  }
  check_every_vector_width([&] {
    Bytes rows(std::size_t{4096} * 64);
    LandPicture(terrain, tables, 32, 0).fill_rows(320, 64, rows.data());
    return rows;
  });
}

TEST_CASE("a rolled land picture is the unrolled one, moved") {
  const Theme theme(sample(), '1');
  const Terrain terrain = derive_terrain(lift_heights(level_of(sample(), 2001).heights));
  const Cell roll{13, -70};
  const IndexImage still = LandPicture(terrain, theme.land(), 8, 5).image(),
                   rolled = LandPicture(terrain, theme.land(), 8, 5, roll).image();
  IndexImage moved(still.size());
  for (int i = 0; i < 4; ++i)
    moved.paste(still, 8 * roll.x - i % 2 * still.width, -8 * roll.z - i / 2 * still.height);
  CHECK(rolled == moved);
}

TEST_CASE("with no wave table the sea is still") {
  const GroundSurface surface = ground_surface(derive_terrain({}), nullptr, 7);
  CHECK(surface.height == Grid<i16>{});
  CHECK(std::count(surface.shade.values.begin(), surface.shade.values.end(), neutral_shade) == map_cells);
}
