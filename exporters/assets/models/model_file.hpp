#pragma once

#include "exporters/assets/common/workbench.hpp"
#include "exporters/assets/models/texture_fit.hpp"

namespace popt {

bool is_gltf_name(const std::string& path);

/// A model's glTF file, with its faces sorted by where their texture comes from.
struct ModelFile {
  std::string digest;
  gltf::Scene scene;           ///< Its triangles are those that keep the game's atlas.
  PaintedMesh own;             ///< The others.
  std::vector<Bytes> atlases;  ///< The files of the pictures that stand for the atlas.
  std::vector<std::string> warnings;

  /// The tiles that the faces of `scene` lie on.
  std::set<int> atlas_tiles() const;
};

/// `morph_keys` is how many shape keys its slot has room for. Throws `Error`.
ModelFile read_model_file(Workbench& bench, const std::string& path, int morph_keys);

}  // namespace popt
