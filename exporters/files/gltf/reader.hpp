#pragma once

#include "lib/support/maths.hpp"
#include "lib/support/system.hpp"

namespace popt::gltf {

/// A triangle of a glTF scene in the game's axes: left-handed, clockwise, with every node transform applied.
struct SceneTriangle {
  struct Corner {
    Vec3 position;
    std::array<double, 2> uv{};
    std::vector<Vec3> targets;                 ///< Its position in each morph target.
    std::array<double, 4> colour{1, 1, 1, 1};  ///< Linear.
  };
  std::array<Corner, 3> corners;
  bool has_uvs = false;
  std::string object, material;
  int material_number = -1, node = -1;
  std::array<double, 2> uv_step{};  ///< How coarsely its texture coordinates were stored.
};

/// Reads binary or text glTF. Buffers in files of their own are looked for from `folder`. Throws `Error`.
std::vector<SceneTriangle> read_triangles(ByteView bytes, const fs::path& folder);

}  // namespace popt::gltf
