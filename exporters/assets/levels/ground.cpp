#include "exporters/assets/levels/ground.hpp"

namespace popt::gltf {
namespace {

/// The open sea, or all the rest.
Primitive ground_primitive(const Terrain& terrain, Cell roll, double unit, bool sea) {
  Primitive primitive;
  popt::Image<int> numbers(map_side + 1, map_side + 1, -1);
  const auto vertex = [&](Cell at) {
    int& number = numbers.at(at.x, at.z);
    if (number >= 0) return number;
    const double height = terrain.height[at + -roll] / double{cell_height_units};
    number = append(primitive.positions,
                    from_game(Vec3{static_cast<double>(at.x), height, static_cast<double>(at.z)} * unit));
    primitive.normals.push_back(from_game(terrain.normal_at(at + -roll)));
    primitive.uvs.push_back({static_cast<float>(at.x) / map_side, 1 - static_cast<float>(at.z) / map_side});
    return number;
  };
  for_each_cell([&](Cell cell) {
    if (terrain.is_open_sea(cell + -roll) != sea) return;
    for (const auto& corners : cell_triangles(terrain.split[cell + -roll])) {
      for (const int i : {0, 2, 1}) primitive.indices.push_back(static_cast<u16>(vertex(cell + corners[i])));
    }
  });
  return primitive;
}

}  // namespace

void add_ground(Document& document, const Terrain& terrain, Cell roll) {
  const int image = append(document.images, {.name = "terrain.png", .smooth = true});
  for (const bool sea : {false, true}) {
    Primitive primitive = ground_primitive(terrain, roll, document.unit, sea);
    if (primitive.indices.empty()) continue;
    const std::string name = sea ? "sea" : "ground";
    // The sun is already in the texture.
    primitive.material = append(document.materials, {.name = name, .image = image, .unlit = true});
    document.add_node({.name = name, .mesh = append(document.meshes, {name, {std::move(primitive)}})});
  }
}

}  // namespace popt::gltf
