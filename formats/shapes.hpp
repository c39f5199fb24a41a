#pragma once

#include "formats/image.hpp"

namespace popt {

/// A building's footprint for one quarter turn: a record of `shapes.dat`.
struct Shape {
  static constexpr u8 occupied = 1;

  IndexImage mask;             ///< A byte of flags a cell, with a border of one cell. Row 0 has the lowest z.
  std::array<u8, 2> anchor{};  ///< From its corner to the thing's cell, in half cells.
  std::array<i8, 2> inside{}, door{};  ///< From its corner, in 64 world units.
  std::array<u8, 18> attachments{}, smoke{};

  bool operator==(const Shape&) const = default;
};

constexpr int shape_count = 64;

std::vector<Shape> parse_shapes(ByteView bytes);
Bytes encode_shapes(std::vector<Shape> shapes);

}  // namespace popt
