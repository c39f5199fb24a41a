#include "lib/terrain/terrain.hpp"

#include <cstdlib>

#include "formats/table.hpp"
#include "lib/support/fixed.hpp"

namespace popt {
namespace {

/// `pick` over the 3 x 3 block around every vertex, as a pass along x and one along z.
template <class T, class Pick>
Grid<T> over_blocks(const Grid<T>& grid, Pick pick) {
  Grid<T> rows, blocks;
  for_each_cell([&](Cell c) { rows[c] = pick(pick(grid.at(c.x - 1, c.z), grid[c]), grid.at(c.x + 1, c.z)); });
  for_each_cell(
      [&](Cell c) { blocks[c] = pick(pick(rows.at(c.x, c.z - 1), rows[c]), rows.at(c.x, c.z + 1)); });
  return blocks;
}

Grid<i16> block_highs(const Grid<i16>& grid) {
  return over_blocks(grid, [](i16 a, i16 b) { return std::max(a, b); });
}
Grid<i16> block_lows(const Grid<i16>& grid) {
  return over_blocks(grid, [](i16 a, i16 b) { return std::min(a, b); });
}

u8 vertex_light(int shadow, int slope) {
  return static_cast<u8>(std::clamp(Terrain::flat_light + 16 * shadow + slope / 350, 0, 255));
}

/// The roll along one axis, given the land on each line across it: the middle of the emptiest stretch.
int best_axis_roll(const std::array<int, map_side>& land) {
  const auto cost = [&](int edge) {
    i64 nearby = 0;
    for (int d = -map_side / 2; d < map_side / 2; ++d)
      nearby += i64{land[(edge + d) & (map_side - 1)]} * (65536 / (1 + d * d));
    return std::pair(land[edge] + land[(edge - 1) & (map_side - 1)], nearby);
  };
  int best = 0;
  for (int edge = 1; edge < map_side; ++edge) {
    if (cost(edge) < cost(best)) best = edge;
  }
  return -best & (map_side - 1);
}

}  // namespace

int Terrain::height_at(WorldPosition position) const {
  const auto [x, z] = position.cell();
  const int a = height.at(x, z), b = height.at(x + 1, z), c = height.at(x + 1, z + 1),
            d = height.at(x, z + 1);
  const int u = (position.x >> 1) & 255, v = (position.z >> 1) & 255;
  if (split.at(x, z) == 0) {
    return v < u ? a + (((b - a) * u + (c - b) * v) >> 8) : a + (((c - d) * u + (d - a) * v) >> 8);
  }
  return u + v < 256 ? a + (((b - a) * u + (d - a) * v) >> 8)
                     : c + (((d - c) * (256 - u) + (b - c) * (256 - v)) >> 8);
}

Vec3 Terrain::normal_at(Cell vertex) const {
  const auto drop = [&](Cell step) {
    return static_cast<double>(height[vertex + -step] - height[vertex + step]);
  };
  return normalize({drop({1, 0}), 2 * cell_height_units, drop({0, 1})});
}

Grid<i16> lift_heights(Grid<i16> stored) {
  for (i16& height : stored.values) height = std::max<i16>(height, 0);
  // The game's loader starts at row 64 and takes the rows that it has not seen yet for land.
  constexpr int first_row = 64;
  const Grid<i16> highs = block_highs(stored);
  for (int x = 0; x < map_side; ++x) {
    bool dry = true;
    for (int i = 0; i < 6; ++i) dry = dry && highs.at(x - 1 + i % 3, first_row + i / 3) > 0;
    if (dry && stored.at(x, first_row) == 0) stored.at(x, first_row) = 1;
  }
  const Grid<i16> enclosed = block_lows(block_highs(stored));
  for_each_cell([&](Cell cell) {
    if (stored[cell] == 0 && enclosed[cell] > 0) stored[cell] = 1;
  });
  return stored;
}

Terrain derive_terrain(Grid<i16> heights, Grid<u8> shadow) {
  Terrain terrain{.height = std::move(heights), .shadow = std::move(shadow)};
  const Grid<i16>& h = terrain.height;
  const Grid<i16> highs = block_highs(h), lows = block_lows(h);
  for_each_cell([&](Cell cell) {
    const int x = cell.x, z = cell.z;
    const int a = h[cell], b = h.at(x + 1, z), c = h.at(x + 1, z + 1), d = h.at(x, z + 1),
              mean = (a + b + c + d) >> 2;
    terrain.split[cell] =
        std::max(std::abs(a - mean), std::abs(c - mean)) >= std::max(std::abs(b - mean), std::abs(d - mean));
    if (highs[cell] > 0)
      terrain.cliff[cell] =
          static_cast<u8>(std::clamp((highs[cell] - std::min<int>(lows[cell], 1025)) >> 3, 1, 127));
    constexpr std::array<u8, 16> categories{1, 8, 9, 5, 6, 14, 2, 11, 7, 4, 15, 10, 3, 13, 12, 0};
    const auto dry = [&](int dx, int dz) { return highs.at(x + dx, z + dz) > 0 ? 1 : 0; };
    terrain.category[cell] = categories[dry(0, 0) + 2 * dry(0, 1) + 4 * dry(1, 1) + 8 * dry(1, 0)];
  });
  return with_sun(std::move(terrain), {});
}

Terrain saved_terrain(const SavedGame& save) {
  Terrain terrain{save.height, save.split, save.cliff, save.category, save.light, save.shadow, save.built_on};
  for (i16& height : terrain.height.values) height = std::max<i16>(height, 0);
  return terrain;
}

GameSun GameSun::at_step(int step) {
  return {cosine({4 * (step & 255)}) / 256, sine({4 * (step & 255)}) / 256};
}

Terrain with_sun(Terrain terrain, GameSun sun) {
  const Grid<i16>& h = terrain.height;
  for_each_cell([&](Cell cell) {
    terrain.light[cell] =
        vertex_light(terrain.shadow[cell], sun.x * (h[cell + Cell{1, 0}] - h[cell]) +
                                               sun.z * (h[cell + Cell{0, 1}] - h[cell]) + sun.y);
  });
  return terrain;
}

Terrain without_sunlight(Terrain terrain) { return with_sun(std::move(terrain), {0, 0, 0}); }

const CellTriangles& cell_triangles(int split) {
  constexpr Cell a{0, 0}, b{1, 0}, c{1, 1}, d{0, 1};
  static constexpr CellTriangles along_ac{{{a, d, c}, {c, b, a}}}, along_bd{{{b, a, d}, {d, c, b}}};
  return split == 0 ? along_ac : along_bd;
}

GroundSurface ground_surface(const Terrain& terrain, const IndexImage* waves, int tick) {
  GroundSurface surface{terrain.height};
  const int phase = 257 * (tick & 255);
  for_each_cell([&](Cell cell) {
    surface.shade[cell] = neutral_shade;
    if (terrain.cliff[cell] != 0 || waves == nullptr) return;
    const int place = 4096 * cell.z + 16 * cell.x;
    const int sum = waves->pixels[(place + phase) & 65535] + waves->pixels[(place - phase + 76) & 65535];
    surface.height[cell] = static_cast<i16>(sum >> 3);
    surface.shade[cell] = static_cast<u8>(16 + (sum >> 4));
  });
  return surface;
}

Cell best_roll(const Grid<i16>& heights) {
  std::array<int, map_side> columns{}, rows{};
  for_each_cell([&](Cell cell) {
    if (heights[cell] <= 0) return;
    ++columns[cell.x];
    ++rows[cell.z];
  });
  return {best_axis_roll(columns), best_axis_roll(rows)};
}

}  // namespace popt
