#include "exporters/assets/models/shape_keys.hpp"

namespace popt {
namespace {

/// For each key of the morph, the mesh's shape key or -1. The export names them "1-...", "2-..." and so on.
std::vector<int> keys_for_morph(const std::vector<gltf::ShapeKey>& keys, int morph_keys) {
  std::vector<int> matched(morph_keys, -1);
  for (int k = 0; k < morph_keys; ++k) {
    const auto named = std::ranges::find_if(
        keys, [&](const gltf::ShapeKey& key) { return key.name.starts_with(fmt::format("{}-", k + 1)); });
    if (named != keys.end()) matched[k] = static_cast<int>(named - keys.begin());
  }
  // Keys that were renamed are still where they were.
  const bool by_order = count_of(keys) == morph_keys || std::ranges::count(matched, -1) == morph_keys;
  for (int k = 0; by_order && k < std::min(morph_keys, count_of(keys)); ++k) {
    if (matched[k] < 0 && std::ranges::count(matched, k) == 0) matched[k] = k;
  }
  return matched;
}

}  // namespace

std::vector<std::string> match_shape_keys(gltf::Scene& scene, int morph_keys) {
  std::vector<std::string> warnings;
  std::vector<std::vector<int>> matches;
  for (const gltf::SceneNode& node : scene.nodes) {
    const std::vector<int>& matched = matches.emplace_back(keys_for_morph(node.shape_keys, morph_keys));
    for (int i = 0; i < count_of(node.shape_keys); ++i) {
      const gltf::ShapeKey& key = node.shape_keys[i];
      if (std::ranges::count(matched, i) > 0) continue;
      warnings.push_back(
          fmt::format("shape key {} (\"{}\") is {}, because the model's morph has {}", i + 1, key.name,
                      key.weight == 0 ? "left out" : fmt::format("fixed at its weight of {}", key.weight),
                      morph_keys == 0 ? "no keys" : fmt::format("{} keys and cannot gain one", morph_keys)));
    }
    for (int k = 0; k < morph_keys && !node.shape_keys.empty(); ++k) {
      if (matched[k] < 0)
        warnings.push_back(
            fmt::format("has no shape key for key {} of the morph, which follows the mesh", k + 1));
    }
  }
  for (gltf::SceneTriangle& triangle : scene.triangles) {
    const std::vector<gltf::ShapeKey>& keys = scene.nodes[triangle.node].shape_keys;
    const std::vector<int>& matched = matches[triangle.node];
    for (gltf::SceneTriangle::Corner& corner : triangle.corners) {
      Vec3 fixed;
      for (int i = 0; i < count_of(keys); ++i) {
        if (std::ranges::count(matched, i) == 0)
          fixed = fixed + (corner.targets[i] - corner.position) * keys[i].weight;
      }
      const std::vector<Vec3> stored = std::exchange(corner.targets, {});
      for (int k = 0; k < morph_keys && !keys.empty(); ++k)
        corner.targets.push_back(matched[k] >= 0 ? stored[matched[k]] + fixed : Vec3{NAN, NAN, NAN});
      corner.position = corner.position + fixed;
    }
  }
  return warnings;
}

}  // namespace popt
