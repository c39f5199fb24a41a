#pragma once

#include "exporters/files/gltf/scene.hpp"

namespace popt {

/// Gives each corner of a mesh with shape keys one target for each key of the model's morph, matched by name
/// or else by order. A key that the mesh lacks is not a number. Any other shape key is applied at its stored
/// weight, and the result says so.
std::vector<std::string> match_shape_keys(gltf::Scene& scene, int morph_keys);

}  // namespace popt
