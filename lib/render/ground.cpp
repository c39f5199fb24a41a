#include "lib/render/ground.hpp"

#include "formats/table.hpp"
#include "lib/support/parallel.hpp"

namespace popt {

void add_ground_cell(DrawList& list, const Camera& camera, const Terrain& terrain,
                     const GroundSurface& surface, Cell offset, bool fog) {
  const Cell cell = (camera.viewpoint().at.cell() + offset).wrapped();
  std::array<RenderPoint, 4> points;
  std::array<ProjectedPoint, 4> projected;
  for (int i = 0; i < 4; ++i) {
    const Cell corner{i & 1, i >> 1};
    points[i] = camera.cell_corner(offset + corner);
    points[i].y = surface.height[cell + corner];
    projected[i] = camera.project(points[i]);
  }
  for (const auto& corners : cell_triangles(terrain.split[cell])) {
    const auto index = [&](int i) { return corners[i].x + 2 * corners[i].z; };
    if (!camera.keeps({projected[index(0)], projected[index(1)], projected[index(2)]})) continue;
    DrawItem item{.surface = terrain.is_open_sea(cell) ? Surface::sea : Surface::land, .cell = cell};
    int depth_sum = 0;
    bool built_on = false, all_neutral = true;
    for (int i = 0; i < 3; ++i) {
      const ProjectedPoint& point = projected[index(i)];
      const int shade = std::max(0, surface.shade[cell + corners[i]] - (fog ? fog_at(point.view.z) : 0));
      item.triangle.corners[i] = {point.x, point.y, corners[i].x * (full_tile - 1),
                                  corners[i].z * (full_tile - 1), shade};
      item.points[i] = points[index(i)];
      depth_sum += point.view.z;
      built_on = built_on || terrain.built_on[cell + corners[i]] != 0;
      all_neutral = all_neutral && shade == neutral_shade;
    }
    // Ground by a building is drawn a cell early, so that it does not cover the walls.
    item.bucket = triangle_bucket(depth_sum, 0, built_on ? cell_height_units : 0);
    item.triangle.mode = all_neutral ? RasterMode::textured : RasterMode::shaded;
    list.items.push_back(item);
  }
}

void texture_ground(DrawList& list, const Terrain& terrain, const LandTables& tables, int tick) {
  std::vector<Cell> cells;
  Grid<int> tile_number;  // From 1.
  for (const DrawItem& item : list.items) {
    if (item.surface != Surface::land || tile_number[item.cell] != 0) continue;
    cells.push_back(item.cell);
    tile_number[item.cell] = count_of(cells);
  }
  constexpr std::size_t tile_bytes = std::size_t{full_tile} * full_tile;
  list.land_tiles.resize(cells.size() * tile_bytes);
  parallel_ranges(count_of(cells), 256, [&](int first, int end) {
    for (int i = first; i < end; ++i)
      tables.bake_tile(terrain, cells[i], full_tile, &list.land_tiles[i * tile_bytes], full_tile);
  });
  list.water = tables.water(tick);
  for (DrawItem& item : list.items) {
    if (item.surface == Surface::land) {
      item.triangle.texture = {&list.land_tiles[(tile_number[item.cell] - 1) * tile_bytes], full_tile};
    } else if (item.surface == Surface::sea) {
      item.triangle.texture = {&list.water.at(full_tile * (item.cell.x & 7), full_tile * (item.cell.z & 7)),
                               list.water.width};
    }
  }
}

}  // namespace popt
