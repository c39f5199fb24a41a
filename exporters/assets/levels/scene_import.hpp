#pragma once

#include "exporters/assets/levels/level_scene.hpp"
#include "exporters/files/gltf/scene.hpp"
#include "exporters/files/json.hpp"

/// A level's scene on its way back. An edit is a difference from the scene that was exported, so that nothing
/// which the export added comes back with it.
namespace popt {

/// What was exported.
struct SceneOrigin {
  const Level& level;
  const Stage& stage;
  const gltf::Document& document;
  gltf::SceneOptions options;
};

/// The edits of a scene, applied to the level that it was exported from.
struct SceneEdits {
  Level level;
  std::vector<Thing> added = {};
  std::vector<PackedCell> added_markers = {};
  JsonAudit audit = {};
};

/// "hut-3" for "hut-3.001", which is how Blender names a copy. In lower case.
std::string without_copy_number(std::string_view name);

/// Which nodes are the ground or the sea.
std::vector<bool> ground_nodes(const gltf::Scene& scene);

/// Raises or lowers each height by as much as the ground over it was.
void import_ground(const gltf::Scene& scene, const SceneOrigin& origin, SceneEdits& edits);

/// Moves, turns, deletes and copies things and markers as their nodes were.
void import_nodes(const gltf::Scene& scene, const SceneOrigin& origin, SceneEdits& edits);

/// Adds a scene's edits to `level`, which has those of level.json and height.png. Where both changed one
/// value of `base`, that of `level` stays and `edits.audit` names the clash.
void merge_scene_edits(const Level& base, Cell roll, SceneEdits& edits, Level& level);

}  // namespace popt
