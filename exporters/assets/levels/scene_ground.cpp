// The ground of a level's scene on its way back. It is declared with the scene's other imports.
#include "exporters/assets/levels/scene_import.hpp"

namespace popt {
namespace {

/// The highest point of one object over each vertex of the map, whose last row and column are its first
/// again.
class GroundSamples {
 public:
  static constexpr double uncovered = -1e30;
  Image<double> heights{map_side + 1, map_side + 1, uncovered};

  /// In cells. Returns how many vertices it had to try.
  int add(Vec3 a, Vec3 b, Vec3 c) {
    constexpr double slack = 1e-3;
    const double area = (b.x - a.x) * (c.z - a.z) - (b.z - a.z) * (c.x - a.x);
    if (!(std::abs(area) > 1e-9) || !std::isfinite(area + a.y + b.y + c.y)) return 0;
    const auto range = [](std::initializer_list<double> values) {
      return std::pair(
          static_cast<int>(std::clamp(std::ceil(std::min(values) - slack), 0.0, map_side + 1.0)),
          static_cast<int>(std::clamp(std::floor(std::max(values) + slack), -1.0, 1.0 * map_side)));
    };
    const auto [left, right] = range({a.x, b.x, c.x});
    const auto [near, far] = range({a.z, b.z, c.z});
    for (int z = near; z <= far; ++z) {
      for (int x = left; x <= right; ++x) {
        const double s = ((x - a.x) * (c.z - a.z) - (z - a.z) * (c.x - a.x)) / area,
                     t = ((b.x - a.x) * (z - a.z) - (b.z - a.z) * (x - a.x)) / area;
        if (s >= -slack && t >= -slack && s + t <= 1 + slack)
          heights.at(x, z) = std::max(heights.at(x, z), a.y + s * (b.y - a.y) + t * (c.y - a.y));
      }
    }
    return (right - left + 1) * (far - near + 1);
  }
};

std::map<int, GroundSamples> sample_ground(const gltf::Scene& scene, double unit) {
  constexpr i64 most_tries = 1 << 26, most_objects = 256;
  const std::vector<bool> is_ground = ground_nodes(scene);
  std::map<int, GroundSamples> objects;
  i64 tries = 0;
  for (const gltf::SceneTriangle& triangle : scene.triangles) {
    if (!is_ground[triangle.node]) continue;
    const auto corner = [&](int i) {
      // What is sculpted on a shape key shows by that key's weight.
      const gltf::SceneTriangle::Corner& stored = triangle.corners[i];
      Vec3 point = stored.position;
      for (std::size_t k = 0; k < stored.targets.size(); ++k)
        point =
            point + (stored.targets[k] - stored.position) * scene.nodes[triangle.node].shape_keys[k].weight;
      return point * (1 / unit);
    };
    tries += objects[triangle.node].add(corner(0), corner(1), corner(2));
    if (tries > most_tries || count_of(objects) > most_objects)
      fail("expected a ground of at most {} objects that do not lie many times over each other, found more",
           most_objects);
  }
  return objects;
}

}  // namespace

std::vector<bool> ground_nodes(const gltf::Scene& scene) {
  const auto names_it = [](const std::string& name) {
    return without_copy_number(name) == "ground" || without_copy_number(name) == "sea";
  };
  std::vector<bool> is_ground;
  for (const gltf::SceneNode& node : scene.nodes)
    is_ground.push_back(node.mesh >= 0 && (names_it(node.name) || names_it(node.mesh_name)));
  for (const gltf::SceneTriangle& triangle : scene.triangles) {
    if (!is_ground[triangle.node] && names_it(triangle.material)) is_ground[triangle.node] = true;
  }
  return is_ground;
}

void import_ground(const gltf::Scene& scene, const SceneOrigin& origin, SceneEdits& edits) {
  constexpr double highest = 32767;
  const Grid<i16>& shown = origin.stage.terrain.height;
  Grid<int> rise;
  Grid<u8> covered;
  // The ground and the sea both have the coast, and the map's edges are one. Whichever was moved counts.
  for (const auto& [node, samples] : sample_ground(scene, origin.options.unit)) {
    for (int i = 0; i < count_of(samples.heights.pixels); ++i) {
      if (samples.heights.pixels[i] == GroundSamples::uncovered) continue;
      const Cell cell = Cell{i % samples.heights.width, i / samples.heights.width} + -origin.options.roll;
      const int by =
          round_to_int(std::clamp(samples.heights.pixels[i] * cell_height_units, 0.0, highest)) - shown[cell];
      if (std::abs(by) > std::abs(rise[cell])) rise[cell] = by;
      covered[cell] = 1;
    }
  }
  int holes = 0;
  for_each_cell([&](Cell cell) {
    holes += covered[cell] == 0 && shown[cell] > 0 ? 1 : 0;
    if (rise[cell] == 0) return;
    // The stored height differs from the shown one under a building. Only what is lowered to the sea is sea.
    const int height = std::max<int>(origin.level.heights[cell], 0) + rise[cell];
    edits.level.heights[cell] =
        static_cast<i16>(shown[cell] + rise[cell] == 0 ? 0 : std::clamp<double>(height, 1, highest));
  });
  if (holes > 0) {
    edits.audit.warnings.push_back(
        fmt::format("expected an object named \"ground\" over all the land, found none over {} vertices, "
                    "which keep their heights; lower land to make sea",
                    holes));
  }
}

}  // namespace popt
