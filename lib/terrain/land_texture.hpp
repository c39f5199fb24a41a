#pragma once

#include <optional>

#include "lib/terrain/terrain.hpp"

namespace popt {

/// Texels along a cell at the game's full detail. It also uses 16 and 8.
constexpr int full_tile = 32;

struct TileCorners;

/// The three theme tables from which every ground texel is computed.
class LandTables {
 public:
  /// The tables must outlive this object.
  LandTables(const IndexImage& bigfade, const IndexImage& disp, const IndexImage& cliff);

  /// Texel (u, v) of a cell's tile of `size`, straight from the formula. `bake_tile` is checked against it.
  u8 texel(const Terrain& terrain, Cell cell, int size, int u, int v) const;
  /// A cell's tile, with the row of lowest z at `out` and each next row `stride` further on.
  void bake_tile(const Terrain& terrain, Cell cell, int size, u8* out, std::ptrdiff_t stride) const;
  /// The full-size texel at each position. It is quickest where neighbours lie in one cell.
  void texels_at(const Terrain& terrain, std::span<const WorldPosition> positions, u8* out) const;
  /// The 256 x 256 texture of the open sea, which covers 8 x 8 cells. Row 0 has the lowest z.
  IndexImage water(int tick) const;
  /// The minimap's colour for a vertex.
  u8 map_colour(const Terrain& terrain, Cell vertex) const;

 private:
  u8 texel(const TileCorners& corners, Cell cell, int size, int u, int v) const;
  int relief(int x, int z) const { return static_cast<i8>(disp_->at(x & 255, z & 255)); }

  const IndexImage *bigfade_, *disp_, *cliff_;
  Image<i8> bumps_;  ///< Each full-size texel's slope towards its diagonal neighbour.
};

/// The whole map as one picture with +z up, made a row of cells at a time so that it need not be in memory.
class LandPicture {
 public:
  /// With a `water_tick`, open sea shows the water texture; without, its land tiles.
  LandPicture(const Terrain& terrain, const LandTables& tables, int tile_size, std::optional<int> water_tick,
              Cell roll = {});

  Size size() const { return {map_side * tile_size_, map_side * tile_size_}; }
  /// Fills `count` rows from `first`. Both are multiples of the tile size.
  void fill_rows(int first, int count, u8* out) const;
  IndexImage image() const;

 private:
  /// `z` is in full-size texels.
  void fill_sea_row(int z, u8* out) const;

  const Terrain& terrain_;
  const LandTables& tables_;
  int tile_size_;
  Cell roll_;
  IndexImage water_;
};

/// One colour a vertex, with +z up.
IndexImage minimap(const Terrain& terrain, const LandTables& tables, Size size = {map_side, map_side},
                   Cell roll = {});

}  // namespace popt
