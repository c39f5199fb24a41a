#pragma once

#include "exporters/files/gltf/reader.hpp"
#include "exporters/files/gltf/source.hpp"

namespace popt::gltf {

struct Transform {
  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vec3 origin = {};

  Vec3 turn(Vec3 v) const { return axes[0] * v.x + axes[1] * v.y + axes[2] * v.z; }
  Vec3 move(Vec3 point) const { return turn(point) + origin; }
  Transform operator*(const Transform& inner) const {
    return {{turn(inner.axes[0]), turn(inner.axes[1]), turn(inner.axes[2])}, move(inner.origin)};
  }
  bool mirrors() const { return dot(axes[0], cross(axes[1], axes[2])) < 0; }
};

struct ShapeKey {
  std::string name;
  double weight = 0;  ///< As the file shows it. It is not in the triangles' positions.
};

struct SceneNode {
  std::string name;
  int parent = -1;
  Transform world;  ///< Into the game's axes, so it mirrors unless the node does.
  Json extras = {};
  int mesh = -1;
  std::string mesh_name = {};
  bool is_light_or_camera = false;
  std::vector<ShapeKey> shape_keys = {};
};

struct SceneMaterial {
  enum Wrap { repeat = 10497, clamp = 33071, mirror = 33648 };

  std::string name;
  std::array<double, 4> colour{1, 1, 1, 1};  ///< Linear.
  int image = -1;
  std::array<int, 2> wrap{repeat, repeat};
  std::string alpha_mode = "OPAQUE";
  double alpha_cutoff = 0.5;
  bool unlit = false, double_sided = false;
  int uv_set = 0;
  std::array<double, 6> uv_transform{1, 0, 0, 0, 1, 0};  ///< Rows for u and for v, of u, v and 1.
};

/// What a glTF file shows, with everything that moves a triangle or its texture applied.
struct Scene {
  std::vector<SceneNode> nodes;  ///< Each after its parent.
  std::vector<SceneMaterial> materials;
  std::vector<SceneTriangle> triangles;
  /// What the file has that the above do not hold, as phrases such as "3 lines or points".
  std::vector<std::string> left_out;
};

/// Only the nodes that `wanted` accepts get their triangles. Throws `Error`.
Scene read_scene(Source& source, const std::function<bool(const SceneNode&)>& wanted = {});

}  // namespace popt::gltf
