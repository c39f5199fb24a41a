#pragma once

#include "exporters/files/gltf/scene.hpp"
#include "formats/palette.hpp"

namespace popt {

/// The part of a mesh that has pictures and colours of its own.
struct PaintedMesh {
  std::vector<gltf::SceneTriangle> triangles;
  std::vector<gltf::SceneMaterial> materials;
  std::map<int, Image<Rgba>> pictures;  ///< By the materials' numbers for them.

  const gltf::SceneMaterial& material_of(const gltf::SceneTriangle& triangle) const;
};

/// The same mesh as the game can draw it.
struct FittedMesh {
  /// Each lies within one tile. Its texture coordinates are texels of that tile.
  std::vector<std::pair<gltf::SceneTriangle, int>> triangles;
  std::vector<IndexImage> tiles;
  double detail = 1;        ///< Texels for each pixel of a picture, across. At most 1.
  double colour_error = 0;  ///< The mean distance of a texel from its palette entry, in levels of 255.
  int flattened = 0;        ///< Faces that had a picture or a gradient, and got one colour.
};

/// Scales the pictures down until they fit `tiles` tiles, and cuts the faces at the tiles' edges. One tile
/// always suffices.
FittedMesh fit_to_tiles(const PaintedMesh& mesh, int tiles, const Palette& palette, const IndexSet& allowed);

}  // namespace popt
