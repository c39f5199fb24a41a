#pragma once

#include "exporters/files/gltf/scene.hpp"

namespace popt {

/// A corner between two others, with all that it carries.
gltf::SceneTriangle::Corner corner_between(const gltf::SceneTriangle::Corner& from,
                                           const gltf::SceneTriangle::Corner& to, double amount);

/// Cuts a triangle where a texture coordinate is a whole number. `take` gets each piece, with coordinates
/// from 0 to 1, and the square that it came from. Stops and returns false when `take` does.
bool cut_at_whole_numbers(const gltf::SceneTriangle& triangle,
                          const std::function<bool(gltf::SceneTriangle, int column, int row)>& take);

/// The game draws only the front of a face. These are the backs that can be seen: of faces whose material
/// has two sides, in a part of the mesh that is an open sheet or has holes cut out.
std::vector<gltf::SceneTriangle> visible_backs(std::span<const gltf::SceneTriangle> triangles,
                                               std::span<const gltf::SceneMaterial> materials);

}  // namespace popt
