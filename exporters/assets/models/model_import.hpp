#pragma once

#include "exporters/files/gltf/reader.hpp"
#include "lib/scene/model.hpp"

namespace popt {

struct ImportedModel {
  ObjectRecord record;  ///< But for where its faces and points are stored.
  std::vector<Face> faces;
  std::vector<ModelPoint> points;
  /// The points of each key of its morph.
  std::vector<std::vector<ModelPoint>> keys;
};

/// Turns a scene into the model of a slot. `unit` and `tribe` are those that it was exported with.
///
/// Triangles are matched with those of `before`, which may be empty, to keep what glTF does not hold: quads,
/// the order of points that morphs rely on, construction stages, depth biases and hidden faces.
/// `keeps_points` keeps unused points too, for a slot that is a key of a morph. Throws an `Error` that says
/// what to do.
ImportedModel import_model(std::span<const gltf::SceneTriangle> scene, const ModelBank& bank,
                           const Model& before, double unit, int tribe, bool keeps_points);

}  // namespace popt
