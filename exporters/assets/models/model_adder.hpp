#pragma once

#include "exporters/files/gltf/document.hpp"
#include "lib/scene/atlas.hpp"
#include "lib/scene/model.hpp"

namespace popt::gltf {

/// One form of a model.
struct Variant {
  const Model* model = nullptr;
  const Atlas* atlas = nullptr;
  int owner = 0;
  int stage = finished_stage;
  const Model* pose = nullptr;  ///< Shows this slot's points, and does not morph.
};

/// Adds models to a document. Nodes of the same form share a mesh, and meshes share materials and textures.
class ModelAdder {
 public:
  /// The textures are named `stem`.png, then `stem`2.png.
  ModelAdder(Document& document, const ModelBank& bank, std::string stem)
      : document_(document), bank_(bank), stem_(std::move(stem)) {}

  void add(Node node, Variant variant, int parent = -1);
  /// Makes the textures, which hold only the tiles that were used.
  void finish();

 private:
  struct Sheet {
    const Atlas* atlas;
    int image;
    IndexSet tiles{};
  };
  struct Added {
    int mesh = -1, animation = -1;
  };
  Added add_mesh(const Variant& variant);
  int material_for(const Variant& variant, const ModelTriangle& triangle);
  Sheet& sheet_of(const Atlas& atlas);

  Document& document_;
  const ModelBank& bank_;
  std::string stem_;
  std::vector<Sheet> sheets_;
  std::map<std::string, int> materials_;
  std::map<std::tuple<int, int, const IndexImage*>, Added> meshes_;
};

/// A material's name starts with this and the face mode, which is how `pack` gets the mode back.
constexpr std::string_view material_prefix = "mode-";

}  // namespace popt::gltf
