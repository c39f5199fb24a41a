#include "lib/terrain/land_texture.hpp"

#include <cstring>
#include <optional>

#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

namespace popt {

/// A value at a cell's corners (x, z), (x+1, z), (x+1, z+1) and (x, z+1).
struct CornerValues {
  int a, b, c, d;

  int blend(int n, int u, int v) const {
    return ((n - u) * (n - v) * a + u * (n - v) * b + u * v * c + (n - u) * v * d) / (n * n);
  }
};

struct TileCorners {
  CornerValues altitude, light, cliff;
};

namespace {

TileCorners tile_corners(const Terrain& terrain, Cell cell) {
  const auto corners = [&](auto value) {
    return CornerValues{value(cell), value(cell + Cell{1, 0}), value(cell + Cell{1, 1}),
                        value(cell + Cell{0, 1})};
  };
  return {corners([&](Cell v) {
            return std::clamp(terrain.height[v] + (terrain.cliff[v] != 0 ? 150 : 75), 75, 1022);
          }),
          corners([&](Cell v) -> int { return terrain.light[v]; }),
          corners([&](Cell v) -> int { return terrain.cliff[v]; })};
}

/// Relief moves a texel further up or down the colour table on high ground.
inline int bigfade_row(int altitude, int relief) {
  return altitude + (std::clamp(3 * altitude - 64, 320, 1024) * relief >> 10);
}

/// The formula of `LandTables::texel` for a whole full-size tile. The arithmetic is a pass of its own, which
/// the compiler vectorises; the two dependent table reads follow.
void bake_full_tile(TileCorners corners, const u8* relief, const i8* bumps, const u8* bigfade,
                    const u8* cliff, u8* out, std::ptrdiff_t stride) {
  for (int v = 0; v < full_tile; ++v, relief += 256, bumps += 256, out += stride) {
    const auto start = [&](const CornerValues& q) { return full_tile * ((full_tile - v) * q.a + v * q.d); };
    const auto step = [&](const CornerValues& q) { return (full_tile - v) * (q.b - q.a) + v * (q.c - q.d); };
    const int altitude = start(corners.altitude), altitude_step = step(corners.altitude);
    const int light = start(corners.light), light_step = step(corners.light);
    const int steepness = start(corners.cliff), steepness_step = step(corners.cliff);
    int colour_at[full_tile], cliff_row_at[full_tile];
    for (int u = 0; u < full_tile; ++u) {
      const int row = bigfade_row((altitude + u * altitude_step) >> 10, static_cast<i8>(relief[u]));
      colour_at[u] = 256 * row + std::clamp(((light + u * light_step) >> 10) + bumps[u], 0, 255);
      cliff_row_at[u] = 128 * ((steepness + u * steepness_step) >> 12);
    }
    for (int u = 0; u < full_tile; ++u) out[u] = cliff[cliff_row_at[u] + (bigfade[colour_at[u]] & 127)];
  }
}

}  // namespace

LandTables::LandTables(const IndexImage& bigfade, const IndexImage& disp, const IndexImage& cliff)
    : bigfade_(&bigfade), disp_(&disp), cliff_(&cliff), bumps_(disp.size()) {
  for (int z = 0; z < bumps_.height; ++z) {
    for (int x = 0; x < bumps_.width; ++x)
      bumps_.at(x, z) = static_cast<i8>((relief(x + 1, z + 1) - relief(x, z)) >> 2);
  }
}

inline u8 LandTables::texel(const TileCorners& corners, Cell cell, int size, int u, int v) const {
  const int step = full_tile / size, x = full_tile * cell.x + step * u, z = full_tile * cell.z + step * v;
  const int d = relief(x, z), bump = (size > 8 ? relief(x + step, z + step) - d : d) >> 2;
  const int column = std::clamp(corners.light.blend(size, u, v) + bump, 0, 255);
  const int colour = bigfade_->at(column, bigfade_row(corners.altitude.blend(size, u, v), d)) & 127;
  return cliff_->at(colour, corners.cliff.blend(size, u, v) >> 2);
}

u8 LandTables::texel(const Terrain& terrain, Cell cell, int size, int u, int v) const {
  return texel(tile_corners(terrain, cell), cell, size, u, v);
}

void LandTables::bake_tile(const Terrain& terrain, Cell cell, int size, u8* out,
                           std::ptrdiff_t stride) const {
  if (size == full_tile) {
    const int x = full_tile * (cell.x & 7), z = full_tile * (cell.z & 7);
    vectorised<bake_full_tile>(tile_corners(terrain, cell), &disp_->at(x, z), &bumps_.at(x, z),
                               bigfade_->row(0), cliff_->row(0), out, stride);
    return;
  }
  const TileCorners corners = tile_corners(terrain, cell);
  for (int v = 0; v < size; ++v) {
    for (int u = 0; u < size; ++u) out[v * stride + u] = texel(corners, cell, size, u, v);
  }
}

// With all inlined, the size is a constant and its divisions become shifts.
[[gnu::flatten]] void LandTables::texels_at(const Terrain& terrain, std::span<const WorldPosition> positions,
                                            u8* out) const {
  constexpr int units_a_texel = cell_world_units / full_tile;
  for (std::size_t i = 0; i < positions.size();) {
    const Cell cell = positions[i].cell();
    const TileCorners corners = tile_corners(terrain, cell);
    for (; i < positions.size() && positions[i].cell() == cell; ++i)
      out[i] = texel(corners, cell, full_tile, positions[i].x / units_a_texel % full_tile,
                     positions[i].z / units_a_texel % full_tile);
  }
}

IndexImage LandTables::water(int tick) const {
  IndexImage water(disp_->size());
  for (int z = 0; z < water.height; ++z) {
    for (int x = 0; x < water.width; ++x) {
      water.at(x, z) =
          bigfade_->at(Terrain::flat_light, 75 + (425 * relief(x + (tick & 255), z + (tick & 255)) >> 10));
    }
  }
  return water;
}

u8 LandTables::map_colour(const Terrain& terrain, Cell vertex) const {
  if (terrain.cliff[vertex] == 0) return bigfade_->at(64, 120);
  return bigfade_->at(terrain.light[vertex], std::clamp(terrain.height[vertex] + 140, 0, 1151));
}

LandPicture::LandPicture(const Terrain& terrain, const LandTables& tables, int tile_size,
                         std::optional<int> water_tick, Cell roll)
    : terrain_(terrain), tables_(tables), tile_size_(tile_size), roll_(roll) {
  if (tile_size != 32 && tile_size != 16 && tile_size != 8)
    fail("expected a tile size of 32, 16 or 8, found {}", tile_size);
  if (water_tick) water_ = tables.water(*water_tick);
}

void LandPicture::fill_sea_row(int z, u8* out) const {
  const int step = full_tile / tile_size_, period = water_.width / step;
  const u8* water = water_.row(z & 255);
  for (int x = 0; x < period; ++x) out[x] = water[(step * x - full_tile * roll_.x) & 255];
  for (int x = period; x < size().width; x += period) std::memcpy(out + x, out, period);
}

void LandPicture::fill_rows(int first, int count, u8* out) const {
  const std::ptrdiff_t width = size().width;
  for (int row = 0; row < count; row += tile_size_) {
    u8* bottom = out + (row + tile_size_ - 1) * width;
    const int z = map_side - 1 - (first + row) / tile_size_ - roll_.z;
    // Whole rows of water, and the land over them, are quicker than a tile of water at a time.
    for (int v = 0; v < tile_size_ && !water_.empty(); ++v)
      fill_sea_row(full_tile * z + v * (full_tile / tile_size_), bottom - v * width);
    for (int x = 0; x < map_side; ++x, bottom += tile_size_) {
      const Cell cell = Cell{x - roll_.x, z}.wrapped();
      if (water_.empty() || !terrain_.is_open_sea(cell))
        tables_.bake_tile(terrain_, cell, tile_size_, bottom, -width);
    }
  }
}

IndexImage LandPicture::image() const {
  IndexImage image(size());
  parallel_ranges(image.height, 4 * tile_size_,
                  [&](int first, int end) { fill_rows(first, end - first, image.row(first)); });
  return image;
}

IndexImage minimap(const Terrain& terrain, const LandTables& tables, Size size, Cell roll) {
  IndexImage map(size);
  for (int j = 0; j < size.height; ++j) {
    for (int i = 0; i < size.width; ++i) {
      const Cell vertex{i * ((1 << 24) / size.width) >> 17, j * ((1 << 24) / size.height) >> 17};
      map.at(i, size.height - 1 - j) = tables.map_colour(terrain, vertex + -roll);
    }
  }
  return map;
}

}  // namespace popt
