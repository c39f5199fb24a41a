#pragma once

#include "formats/image.hpp"
#include "formats/map.hpp"
#include "formats/saved_game.hpp"
#include "lib/support/maths.hpp"

namespace popt {

/// What the game works out for each cell from the heights. docs/formats/terrain.md has the rules.
struct Terrain {
  static constexpr int land_category = 0, open_sea_category = 1;
  static constexpr int flat_light = 128;

  Grid<i16> height;
  Grid<u8> split;     ///< 0 cuts a cell from (x, z) to (x+1, z+1); 1 along the other diagonal.
  Grid<u8> cliff;     ///< Steepness at a vertex; 0 is sea.
  Grid<u8> category;  ///< Land, open sea, or 2 to 15 for the kinds of coast.
  Grid<u8> light;     ///< Larger is darker.
  Grid<u8> shadow;    ///< 0 to 15, cast by things.
  Grid<u8> built_on;

  bool is_open_sea(Cell cell) const { return category[cell] == open_sea_category; }
  /// On the cell's two triangles, as the game has it: not bilinear.
  int height_at(WorldPosition position) const;
  /// From the slopes to a vertex's four neighbours.
  Vec3 normal_at(Cell vertex) const;
};

/// The direction of the game's light, where 256 is about 1. A level's own sun bytes play no part.
struct GameSun {
  int x = 147, y = 147, z = 147;

  /// Where the moving sun is at a step from 0 to 255. It crosses from +x over the top to -x.
  static GameSun at_step(int step);
  bool operator==(const GameSun&) const = default;
};

/// A level's heights as the game loads them: enclosed zeros become 1. Negative heights count as 0.
Grid<i16> lift_heights(Grid<i16> stored);
Terrain derive_terrain(Grid<i16> heights, Grid<u8> shadow = {});
Terrain saved_terrain(const SavedGame& save);
/// The same ground with shadows but no sun, for lighting it another way.
Terrain without_sunlight(Terrain terrain);
Terrain with_sun(Terrain terrain, GameSun sun);

/// A cell's two triangles as corner offsets, clockwise on a map with +z up.
using CellTriangles = std::array<std::array<Cell, 3>, 2>;
const CellTriangles& cell_triangles(int split);

/// The vertices as drawn at one tick: waves move and shade those of the sea.
struct GroundSurface {
  Grid<i16> height;
  Grid<u8> shade;
};
/// With no `waves` the sea is still.
GroundSurface ground_surface(const Terrain& terrain, const IndexImage* waves, int tick);

/// The roll that leaves the least land on the map's edges.
Cell best_roll(const Grid<i16>& heights);

}  // namespace popt
