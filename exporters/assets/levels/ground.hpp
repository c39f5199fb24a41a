#pragma once

#include "exporters/files/gltf/document.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt::gltf {

/// Adds the nodes `ground` and `sea`, textured by the image `terrain.png`, which is left without a picture.
void add_ground(Document& document, const Terrain& terrain, Cell roll);

}  // namespace popt::gltf
