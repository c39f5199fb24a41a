#pragma once

#include "exporters/files/gltf/scene.hpp"

namespace popt::gltf {

SceneMaterial read_material(Source& source, const JsonValue& json);

/// Applies the material's texture transform. Where the picture repeats, the triangle is then moved by whole
/// periods so that its middle lies on the picture itself.
void place_uvs(const SceneMaterial& material, SceneTriangle& triangle);

}  // namespace popt::gltf
