#pragma once

#include "lib/support/maths.hpp"
#include "lib/support/system.hpp"

namespace popt::gltf {

/// A triangle of a glTF scene in the game's axes: left-handed, clockwise, with every node transform applied.
struct SceneTriangle {
  struct Corner {
    Vec3 position;
    std::array<double, 2> uv{};
    std::vector<Vec3> targets;  ///< Its position in each morph target.
  };
  std::array<Corner, 3> corners;
  bool has_uvs = false;
  std::string object, material;
};

/// Reads binary or text glTF. Buffers in files of their own are looked for in `folder`. Throws `Error`.
std::vector<SceneTriangle> read_triangles(ByteView bytes, const fs::path& folder);

}  // namespace popt::gltf
