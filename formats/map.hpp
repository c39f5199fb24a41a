#pragma once

#include "formats/bytes.hpp"

/// The units of the game's wrapping map.
namespace popt {

constexpr int map_side = 128;  ///< Cells.
constexpr int map_cells = map_side * map_side;
constexpr int cell_world_units = 512;
constexpr int cell_height_units = 256;  ///< A cell is drawn this many height units wide.

constexpr int ticks_per_second = 12;

struct Cell {
  int x = 0, z = 0;

  Cell operator+(Cell other) const { return {x + other.x, z + other.z}; }
  Cell operator-() const { return {-x, -z}; }
  Cell wrapped() const { return {x & (map_side - 1), z & (map_side - 1)}; }
  int index() const { return wrapped().z * map_side + wrapped().x; }
  static Cell from_index(int index) { return {index % map_side, index / map_side}; }
  bool operator==(const Cell&) const = default;
};

/// A point of the map in world units. The 16 bits wrap exactly as the map does.
struct WorldPosition {
  u16 x = 0, z = 0;

  static WorldPosition wrap(int x, int z) { return {static_cast<u16>(x), static_cast<u16>(z)}; }
  static WorldPosition corner_of(Cell cell) {
    return wrap(cell.x * cell_world_units, cell.z * cell_world_units);
  }
  static WorldPosition centre_of(Cell cell) { return corner_of(cell).moved(256, 256); }
  Cell cell() const { return {x >> 9, z >> 9}; }
  WorldPosition moved(int dx, int dz) const { return wrap(x + dx, z + dz); }
  WorldPosition rolled(Cell by) const { return moved(by.x * cell_world_units, by.z * cell_world_units); }
  bool operator==(const WorldPosition&) const = default;
};

/// An angle in 2048ths of a turn. As a heading it runs clockwise from +z.
struct Angle {
  static constexpr int turn = 2048;
  int units = 0;

  int wrapped() const { return units & (turn - 1); }
  Angle operator-() const { return {-units}; }
  Angle operator-(Angle other) const { return {units - other.units}; }
  double degrees() const { return wrapped() * 360.0 / turn; }
  bool operator==(const Angle&) const = default;
};

/// Where the camera looks. It always aims at height 0.
struct Viewpoint {
  WorldPosition at;
  Angle heading;
};

/// One value a cell or vertex, in storage order (z * 128 + x). Coordinates wrap.
template <class T>
struct Grid {
  std::vector<T> values = std::vector<T>(map_cells);

  T& operator[](Cell cell) { return values[cell.index()]; }
  const T& operator[](Cell cell) const { return values[cell.index()]; }
  T& at(int x, int z) { return (*this)[{x, z}]; }
  const T& at(int x, int z) const { return (*this)[{x, z}]; }
  bool operator==(const Grid&) const = default;
};

template <class Visit>
void for_each_cell(Visit visit) {
  for (int z = 0; z < map_side; ++z) {
    for (int x = 0; x < map_side; ++x) visit(Cell{x, z});
  }
}

}  // namespace popt
