#include "lib/render/ground.hpp"

#include "formats/table.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

/// Darkens a tile towards its corners that are hidden.
void hide_tile(u8* tile, const World& world, Cell cell) {
  const auto shade = [&](int x, int z) {
    return world.stage.hidden[cell + Cell{x, z}] != 0 ? 0 : neutral_shade;
  };
  const int a = shade(0, 0), b = shade(1, 0), c = shade(1, 1), d = shade(0, 1), n = full_tile;
  for (int v = 0; v < n && a + b + c + d < 4 * neutral_shade; ++v) {
    for (int u = 0; u < n; ++u, ++tile)
      *tile = world.fade.at(
          *tile, ((n - u) * (n - v) * a + u * (n - v) * b + u * v * c + (n - u) * v * d) / (n * n));
  }
}

void texture_cells(DrawList& list, const Terrain& terrain, const LandTables& tables, int tick,
                   const World* fogged) {
  const auto has_tile = [&](const DrawItem& item) {
    return item.surface == Surface::land || (item.surface == Surface::sea && fogged != nullptr);
  };
  std::vector<Cell> cells;
  Grid<int> tile_number;  // From 1.
  for (const DrawItem& item : list.items) {
    if (!has_tile(item) || tile_number[item.cell] != 0) continue;
    cells.push_back(item.cell);
    tile_number[item.cell] = count_of(cells);
  }
  constexpr std::size_t tile_bytes = std::size_t{full_tile} * full_tile;
  list.land_tiles.resize(cells.size() * tile_bytes);
  parallel_ranges(count_of(cells), 256, [&](int first, int end) {
    for (int i = first; i < end; ++i) {
      tables.bake_tile(terrain, cells[i], full_tile, &list.land_tiles[i * tile_bytes], full_tile);
      if (fogged != nullptr) hide_tile(&list.land_tiles[i * tile_bytes], *fogged, cells[i]);
    }
  });
  list.water = tables.water(tick);
  for (DrawItem& item : list.items) {
    if (has_tile(item)) {
      item.triangle.texture = {&list.land_tiles[(tile_number[item.cell] - 1) * tile_bytes], full_tile};
    } else if (item.surface == Surface::sea) {
      item.triangle.texture = {&list.water.at(full_tile * (item.cell.x & 7), full_tile * (item.cell.z & 7)),
                               list.water.width};
    }
  }
}

RenderPoint ground_point(const Camera& camera, const GroundSurface& surface, Cell offset) {
  RenderPoint point = camera.cell_corner(offset);
  point.y = surface.height[camera.viewpoint().at.cell() + offset];
  return point;
}

/// `projected` has the cell's corners by x + 2 z.
void add_projected_cell(DrawList& list, const Camera& camera, const Terrain& terrain,
                        const GroundSurface& surface, Cell offset,
                        const std::array<ProjectedPoint, 4>& projected, bool fog) {
  const Cell cell = (camera.viewpoint().at.cell() + offset).wrapped();
  for (const auto& corners : cell_triangles(terrain.split[cell])) {
    const auto index = [&](int i) { return corners[i].x + 2 * corners[i].z; };
    if (!camera.keeps({projected[index(0)], projected[index(1)], projected[index(2)]})) continue;
    DrawItem item{.surface = terrain.is_open_sea(cell) ? Surface::sea : Surface::land, .cell = cell};
    const auto is_wet = [&](Cell corner) { return terrain.cliff[cell + corner] == 0; };
    const bool is_direct3d = camera.renderer() == Renderer::direct3d,
               glints = !is_direct3d && std::ranges::any_of(corners, is_wet);
    int depth_sum = 0;
    bool built_on = false, all_neutral = true;
    for (int i = 0; i < 3; ++i) {
      const ProjectedPoint& point = projected[index(i)];
      int shade = surface.shade[cell + corners[i]];
      if (is_direct3d && is_wet(corners[i])) shade = std::min(shade, neutral_shade);
      if (fog) shade = glints ? glint_at(point.view.z, shade) : std::max(0, shade - fog_at(point.view.z));
      item.fine[i] = {point.fine_x, point.fine_y, static_cast<float>(corners[i].x * full_tile),
                      static_cast<float>(corners[i].z * full_tile)};
      item.triangle.corners[i] = {point.x, point.y, corners[i].x * (full_tile - 1),
                                  corners[i].z * (full_tile - 1), shade};
      item.points[i] = ground_point(camera, surface, offset + corners[i]);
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

}  // namespace

void add_ground_cell(DrawList& list, const Camera& camera, const Terrain& terrain,
                     const GroundSurface& surface, Cell offset, bool fog) {
  std::array<ProjectedPoint, 4> projected;
  for (int i = 0; i < 4; ++i)
    projected[i] = camera.project(ground_point(camera, surface, offset + Cell{i & 1, i >> 1}));
  add_projected_cell(list, camera, terrain, surface, offset, projected, fog);
}

ProjectedGround::ProjectedGround(const Camera& camera, const Terrain& terrain, const GroundSurface& surface,
                                 std::span<const Cell> offsets)
    : camera_(camera), terrain_(terrain), surface_(surface) {
  Cell last;
  for (const Cell offset : offsets) {
    first_ = {std::min(first_.x, offset.x), std::min(first_.z, offset.z)};
    last = {std::max(last.x, offset.x + 1), std::max(last.z, offset.z + 1)};
  }
  corners_ = Image<ProjectedPoint>(last.x + 1 - first_.x, last.z + 1 - first_.z);
  parallel_ranges(corners_.height, 16, [&](int first_row, int end_row) {
    for (int z = first_row; z < end_row; ++z) {
      for (int x = 0; x < corners_.width; ++x)
        corners_.at(x, z) = camera.project(ground_point(camera, surface, first_ + Cell{x, z}));
    }
  });
}

void ProjectedGround::add_cell(DrawList& list, Cell offset, bool fog) const {
  const ProjectedPoint *near = &corners_.at(offset.x - first_.x, offset.z - first_.z),
                       *far = near + corners_.width;
  add_projected_cell(list, camera_, terrain_, surface_, offset, {near[0], near[1], far[0], far[1]}, fog);
}

void texture_ground(DrawList& list, const Terrain& terrain, const LandTables& tables, int tick) {
  texture_cells(list, terrain, tables, tick, nullptr);
}

void texture_ground(DrawList& list, const Terrain& terrain, const World& world, int tick) {
  texture_cells(list, terrain, world.land, tick, world.stage.has_fog_of_war ? &world : nullptr);
}

void add_lava_cell(DrawList& list, const Camera& camera, const World& world, const GroundSurface& surface,
                   Cell offset, int tick) {
  constexpr int frame_side = 128, sway = 8;
  const Cell cell = (camera.viewpoint().at.cell() + offset).wrapped();
  if (world.lava == nullptr || world.stage.lava[cell] == 0 || world.stage.hidden[cell] != 0) return;
  const std::size_t first = list.items.size();
  add_ground_cell(list, camera, world.stage.terrain, surface, offset, false);
  const int clock = (world.stage.clock + tick) & 255;
  for (DrawItem& item : std::span(list.items).subspan(first)) {
    item.surface = Surface::glowing;
    item.triangle.mode = RasterMode::textured_keyed;  // How the game blends it is not known.
    item.triangle.texture = {&world.lava->at(frame_side * (clock & 1), frame_side / 2 * (clock & 6)),
                             world.lava->width, frame_side};
    for (int i = 0; i < 3; ++i) {
      RasterVertex& corner = item.triangle.corners[i];
      const Cell step{corner.u != 0 ? 1 : 0, corner.v != 0 ? 1 : 0}, vertex = cell + step;
      corner.u = full_tile * (1 + (cell.x & 1) + step.x) + (sway * sine({256 * vertex.x + 32 * clock}) >> 16);
      corner.v =
          full_tile * (1 + (cell.z & 1) + step.z) + (sway * cosine({256 * vertex.z + 32 * clock}) >> 16);
      corner.shade = neutral_shade;
      std::tie(item.fine[i].u, item.fine[i].v) =
          std::pair(static_cast<float>(corner.u), static_cast<float>(corner.v));
    }
  }
}

}  // namespace popt
