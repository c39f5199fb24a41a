#pragma once

#include "exporters/files/json.hpp"
#include "formats/picture.hpp"
#include "lib/support/maths.hpp"

namespace popt {
class PngMemo;
}

/// The part of glTF that the exports use, as plain data. Axes are glTF's: right-handed with Y up.
namespace popt::gltf {

using Float3 = std::array<float, 3>;
using Float2 = std::array<float, 2>;
using Quaternion = std::array<double, 4>;

/// From the game's left-handed axes. Adding 0 turns -0 into 0.
inline Float3 from_game(Vec3 v) {
  return {static_cast<float>(v.x), static_cast<float>(v.y), static_cast<float>(0.0 - v.z)};
}

struct Primitive {
  int material = -1;
  std::vector<Float3> positions, normals;
  std::vector<Float2> uvs;
  std::vector<u16> indices;  ///< None means every three vertices are a triangle.
  std::vector<std::vector<Float3>> targets;
};

struct Mesh {
  std::string name;
  std::vector<Primitive> primitives;
  std::vector<std::string> target_names;
};

struct Image {
  std::string name;  ///< Its file's name beside a text glTF.
  Picture picture;   ///< Empty if the picture is an output of its own.
  bool smooth = false;
};

/// Always matte.
struct Material {
  std::string name;
  int image = -1;
  std::string alpha_mode = "OPAQUE";
  bool unlit = false, double_sided = false;
  std::vector<double> colour{1, 1, 1, 1};
  double glow = 0;  ///< The share of its colour that shows with no light on it.
};

struct Node {
  std::string name;
  int mesh = -1;
  Float3 translation{};
  Quaternion rotation{0, 0, 0, 1};
  Json extras = {};
  std::vector<int> children = {};
  double camera_fov = 0;  ///< Vertical, in radians. 0 if it is no camera.
  bool is_sun = false;
  bool is_lamp = false;  ///< A golden light that reaches three cells.
};

/// Morph weights over time, for every node in `nodes`.
struct Animation {
  std::string name;
  std::vector<int> nodes;
  std::vector<float> times, weights;
};

struct Document {
  std::string name;
  double unit = 1;  ///< The length of one cell.
  std::vector<Node> nodes;
  std::vector<int> roots;
  std::vector<Mesh> meshes;
  std::vector<Material> materials;
  std::vector<Image> images;
  std::vector<Animation> animations;

  /// Returns its number. A `parent` of -1 is the scene.
  int add_node(Node node, int parent = -1) {
    nodes.push_back(std::move(node));
    (parent < 0 ? roots : nodes[parent].children).push_back(count_of(nodes) - 1);
    return count_of(nodes) - 1;
  }
};

/// Appends an item and returns its number.
template <class T>
int append(std::vector<T>& list, T item) {
  list.push_back(std::move(item));
  return count_of(list) - 1;
}

/// `encoded` is the PNG of the image that has no picture, so that it is not compressed a second time.
Product encode_glb(const Document& document, Compression compression, const Product* encoded = nullptr);
Product encode_glb(const Document& document, PngMemo& pngs, const Product* encoded = nullptr);
/// Text glTF, with its geometry inside and its images named by file.
Product encode_text(const Document& document);

}  // namespace popt::gltf
