// The things and markers of a level's scene on their way back. It is declared with the scene's other imports.
#include <fmt/format.h>

#include "exporters/assets/levels/scene_import.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr int tribes_with_names = 8;

/// A node as the scene shows it, in cells and in the game's axes.
struct Pose {
  Vec3 place;
  double heading = 0;  ///< In turns.
};

double heading_of(Vec3 forward) { return exact::atan2(forward.x, forward.z) / (2 * pi); }

/// Enough to tell that a mesh was reshaped.
struct MeshMeasure {
  int corners = 0;
  double distances = 0;  ///< From its node's origin, summed.

  void add(double distance) {
    ++corners;
    distances += distance;
  }
  double mean() const { return distances / std::max(corners, 1); }
};

/// A thing's or a marker's node as it was exported.
struct Exported {
  Pose pose;
  std::string mesh;
  MeshMeasure measure;
  std::optional<int> tribe;
  int slot = 0, marker = -1;
  int node = -1;  ///< That stands for it in the edited scene.
};

/// "blue" and "blue-buildings" are the groups of a tribe.
std::optional<int> tribe_of_group(const std::string& name) {
  for (int tribe = -1; tribe < tribes_with_names; ++tribe) {
    if (name.substr(0, name.find('-')) == tribe_name(tribe)) return tribe;
  }
  return std::nullopt;
}

const ThingField* angle_field(const Thing& thing) {
  const auto all = thing_fields(thing);
  const auto field = std::ranges::find(all, "angle", &ThingField::name);
  return field != all.end() ? &*field : nullptr;
}

class NodeImporter {
 public:
  NodeImporter(const gltf::Scene& scene, const SceneOrigin& origin, SceneEdits& edits)
      : scene_(scene), origin_(origin), edits_(edits), measures_(scene.nodes.size()) {
    for (const int root : origin.document.roots) list_exported(root, std::nullopt);
    for (const gltf::SceneTriangle& triangle : scene.triangles) {
      const gltf::Transform& world = scene.nodes[triangle.node].world;
      for (const auto& corner : triangle.corners)
        measures_[triangle.node].add(length(corner.position - world.origin) / length(world.axes[0]) /
                                     origin.options.unit);
    }
  }

  void run() {
    const std::vector<bool> is_ground = ground_nodes(scene_);
    std::vector<std::pair<int, Exported*>> nodes;
    for (int i = 0; i < count_of(scene_.nodes); ++i) {
      if (!is_ground[i]) nodes.emplace_back(i, exported_like(i));
    }
    find_originals(nodes);
    for (const auto& [node, like] : nodes) {
      if (like == nullptr) {
        add_stranger(node);
      } else if (is_reshaped(node, *like) && measures_[node].mean() > 2 * like->measure.mean() + 1) {
        edits_.audit.errors.push_back(
            fmt::format("{}: expected its origin at its foot, found it far off, so it is left as it was; do "
                        "not apply transforms",
                        scene_.nodes[node].name));
      } else {
        like->marker >= 0 ? import_marker(node, *like) : import_thing(node, *like);
      }
    }
    for (const auto& [name, gone] : exported_) {
      if (gone.node < 0 && gone.slot > 0) edits_.level.slots[gone.slot - 1] = Thing{.slot = gone.slot};
      if (gone.node < 0 && gone.marker >= 0 && edits_.level.header)
        edits_.level.header->markers[gone.marker] = {};
    }
    if (edits_.level.things().empty() && edits_.added.empty() && !origin_.level.things().empty())
      edits_.audit.warnings.emplace_back(
          "has none of the level's things, so all are deleted; export the whole scene to keep them");
    for (const auto& [why, names] : ignored_) {
      edits_.audit.warnings.push_back(fmt::format(
          "{}{}: {}", fmt::join(std::span(names).first(std::min<std::size_t>(names.size(), 3)), ", "),
          names.size() > 3 ? fmt::format(" and {} more", names.size() - 3) : "", why));
    }
  }

 private:
  void list_exported(int number, std::optional<int> tribe) {
    const gltf::Document& document = origin_.document;
    const gltf::Node& node = document.nodes[number];
    for (const int child : node.children) list_exported(child, tribe ? tribe : tribe_of_group(node.name));
    const Vec3 place = to_vec3(node.translation),
               forward = rotate({0, 0, -1}, {node.rotation[0], node.rotation[1], node.rotation[2]},
                                node.rotation[3]);
    Exported item{
        {Vec3{place.x, place.y, -place.z} * (1 / document.unit), heading_of({forward.x, 0, -forward.z})}};
    if (node.camera_fov > 0 || node.is_sun || (node.mesh >= 0 && !node.extras.contains("slot")))
      fixtures_[node.name] = item.pose;
    if (!node.extras.contains("slot") && !node.extras.contains("index")) return;
    item.tribe = tribe;
    item.slot = node.extras.value("slot", 0);
    item.marker = node.extras.value("index", -1);
    if (node.mesh >= 0) {
      item.mesh = document.meshes[node.mesh].name;
      for (const gltf::Primitive& part : document.meshes[node.mesh].primitives) {
        for (std::size_t i = 0;
             i < std::max(part.indices.size(), part.indices.empty() ? part.positions.size() : 0); ++i)
          item.measure.add(length(to_vec3(part.positions[part.indices.empty() ? i : part.indices[i]])) /
                           document.unit);
      }
    }
    exported_[node.name] = std::move(item);
  }

  Pose pose_of(int node) const {
    const gltf::Transform& world = scene_.nodes[node].world;
    const Pose pose{world.origin * (1 / origin_.options.unit), heading_of(world.turn({0, 0, -1}))};
    if (!(length(pose.place) < 1e5) || !std::isfinite(pose.heading))
      fail("{}: expected it on the map, found it very far off", scene_.nodes[node].name);
    return pose;
  }

  bool stands_on(int node, const Exported& item) const {
    return length(pose_of(node).place - item.pose.place) < 1e-3;
  }

  /// The node that this one is or is a copy of: by its name, or else one of its mesh that stood in its place.
  Exported* exported_like(int node) {
    const gltf::SceneNode& found = scene_.nodes[node];
    if (const auto named = exported_.find(without_copy_number(found.name)); named != exported_.end())
      return &named->second;
    if (fixtures_.contains(without_copy_number(found.name))) return nullptr;
    const Json slot = found.extras.is_object() ? found.extras.value("slot", Json()) : Json();
    for (auto& [name, item] : exported_) {
      if (item.mesh == without_copy_number(found.mesh_name) && item.slot > 0 &&
          (slot == item.slot || (found.mesh >= 0 && stands_on(node, item))))
        return &item;
    }
    return nullptr;
  }

  /// Of a node and its copies, the original is the one that kept the name, or else one that kept the place.
  /// In a scene that was imported twice no name is kept, and it is the first.
  void find_originals(const std::vector<std::pair<int, Exported*>>& nodes) {
    const auto claim = [&](const std::function<bool(int, const Exported&)>& is_original) {
      for (const auto& [node, like] : nodes) {
        if (like != nullptr && like->node < 0 && is_original(node, *like)) like->node = node;
      }
    };
    const auto keeps_name = [&](int node) { return exported_.contains(lower_case(scene_.nodes[node].name)); };
    const bool all_renamed =
        std::ranges::none_of(nodes, [&](auto& entry) { return keeps_name(entry.first); });
    claim([&](int node, const Exported& item) { return keeps_name(node) && stands_on(node, item); });
    claim([&](int node, const Exported&) { return keeps_name(node); });
    claim([&](int node, const Exported& item) { return stands_on(node, item); });
    claim([&](int node, const Exported&) {
      return all_renamed || !exported_.contains(without_copy_number(scene_.nodes[node].name));
    });
  }

  bool is_reshaped(int node, const Exported& item) const {
    return measures_[node].corners != item.measure.corners ||
           std::abs(measures_[node].mean() - item.measure.mean()) > 1e-4;
  }

  std::optional<int> tribe_over(int node) const {
    for (int at = scene_.nodes[node].parent; at >= 0; at = scene_.nodes[at].parent) {
      if (const auto tribe = tribe_of_group(without_copy_number(scene_.nodes[at].name))) return tribe;
    }
    return std::nullopt;
  }

  void ignore(int node, const std::string& why) { ignored_[why].push_back(scene_.nodes[node].name); }

  /// Whole cells, as the game puts it at a cell's centre anyway.
  Cell cells_moved(int node, const Exported& item) {
    const Vec3 by = pose_of(node).place - item.pose.place;
    const Cell cells{round_to_int(by.x), round_to_int(by.z)};
    if (cells == Cell{} && item.node == node && std::max(std::abs(by.x), std::abs(by.z)) > 1e-2)
      ignore(node, "moved by less than half a cell, and snapped back");
    return cells;
  }

  void name_what_no_level_holds(int node, const Exported& item, WorldPosition position) {
    const gltf::Transform& world = scene_.nodes[node].world;
    const bool is_scaled = !world.mirrors() || std::ranges::any_of(world.axes, [](Vec3 axis) {
      return std::abs(length(axis) - 1) > 1e-3;
    });
    if (is_scaled || normalize(world.axes[1]).y < 0.9999) {
      ignore(node, "scaled or tilted, which a level cannot hold");
    } else if (is_reshaped(node, item)) {
      ignore(node, "its mesh was changed, which is not packed from a level; edit it in models/");
    }
    const double height = pose_of(node).place.y,
                 ground = edits_.level.heights[position.cell()] / double{cell_height_units};
    if (std::abs(height - item.pose.place.y) > 0.05 && std::abs(height - ground) > 0.75)
      ignore(node, "lifted or sunk, but the game stands everything on the ground");
  }

  void import_thing(int node, const Exported& item) {
    Thing thing = origin_.level.slots[item.slot - 1];
    const Pose pose = pose_of(node);
    const Vec3 by = (pose.place - item.pose.place) * cell_world_units;
    const bool snaps =
        thing.type == ThingType::building ||
        (thing.type == ThingType::scenery && !item.mesh.empty() && thing.model != models::rock);
    thing.position = snaps ? thing.position.rolled(cells_moved(node, item))
                           : thing.position.moved(round_to_int(by.x), round_to_int(by.z));
    turn(node, pose.heading - item.pose.heading, thing);
    if (const std::optional<int> tribe = tribe_over(node); tribe && tribe != item.tribe)
      thing.owner = static_cast<i8>(*tribe);
    name_what_no_level_holds(node, item, thing.position);
    item.node == node ? void(edits_.level.slots[item.slot - 1] = thing) : edits_.added.push_back(thing);
  }

  void turn(int node, double turns, Thing& thing) {
    const int step = thing.type == ThingType::building ? Angle::turn / 4 : 1;
    const Angle exact{round_to_int(turns * Angle::turn)},
        snapped{step * round_to_int(turns * Angle::turn / step)};
    const ThingField* field = angle_field(thing);
    if (exact.wrapped() == 0) return;
    if (field == nullptr)
      return ignore(node, "turned, but a level holds the heading only of buildings and scenery");
    if (snapped.wrapped() == 0) return ignore(node, "turned by less than 45 degrees, and snapped back");
    thing.set(*field, Angle{Angle{thing.get(*field)}.wrapped() + snapped.units}.wrapped());
  }

  void import_marker(int node, const Exported& item) {
    if (!edits_.level.header || !origin_.level.header) return;
    PackedCell cell = origin_.level.header->markers[item.marker];
    const Cell by = cells_moved(node, item);
    cell = {static_cast<u8>(cell[0] + 2 * by.x), static_cast<u8>(cell[1] + 2 * by.z)};
    if (!is_used(cell))
      return ignore(node, "is on the one cell that stands for no marker, and is left as it was");
    item.node == node ? void(edits_.level.header->markers[item.marker] = cell)
                      : edits_.added_markers.push_back(cell);
  }

  /// A thing of the kind that a name says: "warrior", "tree-2-40" from another level, or a model's
  /// "tower-red".
  std::optional<Thing> thing_named(const std::string& name) const {
    const std::string stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    std::optional<Thing> by_model;
    for (int type = 1; type <= static_cast<int>(ThingType::effect); ++type) {
      for (int model = 1; model < 256; ++model) {
        Thing thing{.model = static_cast<u8>(model), .type = static_cast<ThingType>(type), .owner = -1};
        const std::string kind = slug(thing_model_name(thing.type, model));
        if (kind.empty()) continue;
        if (kind == name || kind + "-" == stem) return thing;
        for (thing.owner = 0; thing.owner < 4 && !by_model && origin_.stage.bank != nullptr; ++thing.owner) {
          const Model* shown = origin_.stage.bank->drawable(model_slot(origin_.level, thing));
          if (shown != nullptr && shown->name == name) by_model = thing;
        }
      }
    }
    return by_model;
  }

  /// A node that the export did not have, or that has no thing behind it.
  void add_stranger(int node) {
    const gltf::SceneNode& found = scene_.nodes[node];
    const std::string name = without_copy_number(found.name), mesh = without_copy_number(found.mesh_name);
    if (fixtures_.contains(name)) {
      if (length(pose_of(node).place - fixtures_.at(name).place) > 1e-2)
        ignore(node, "moved, which a level cannot hold; move the shaman instead");
      return;
    }
    const auto twin = std::ranges::find_if(
        exported_, [&](auto& entry) { return !mesh.empty() && entry.second.mesh == mesh; });
    if (twin != exported_.end()) return import_thing(node, twin->second);
    const Pose pose = pose_of(node);
    const WorldPosition position = WorldPosition::wrap(round_to_int(pose.place.x * cell_world_units),
                                                       round_to_int(pose.place.z * cell_world_units))
                                       .rolled(-origin_.options.roll);
    const bool is_group =
        found.mesh < 0 && (tribe_of_group(name) || name == "markers" ||
                           std::ranges::count(scene_.nodes, node, &gltf::SceneNode::parent) > 0);
    if (is_group || found.is_light_or_camera ||
        (found.mesh < 0 &&
         (name == "light" || name == "glow" || name == "camera" || name.ends_with("_orientation"))))
      return;
    if (name == "marker" || name.starts_with("marker-"))
      return edits_.added_markers.push_back(pack_cell(position.cell()));
    std::optional<Thing> thing = thing_named(slug(name));
    if (!thing)
      return ignore(node, "is no thing of the game, and is left out; copy one, or name it after its kind");
    const bool is_owned = thing->type <= ThingType::vehicle && !thing->is(ThingType::person, models::wildman);
    thing->owner = static_cast<i8>(tribe_over(node).value_or(is_owned ? std::max<int>(thing->owner, 0) : -1));
    thing->position = position;
    if (angle_field(*thing) != nullptr) turn(node, pose.heading, *thing);
    edits_.added.push_back(*thing);
  }

  const gltf::Scene& scene_;
  const SceneOrigin& origin_;
  SceneEdits& edits_;
  std::vector<MeshMeasure> measures_;  ///< By node.
  std::map<std::string, Exported> exported_;
  std::map<std::string, Pose> fixtures_;                     ///< The sun, the camera, and what play adds.
  std::map<std::string, std::vector<std::string>> ignored_;  ///< Nodes, by what is said of them.
};

}  // namespace

std::string without_copy_number(std::string_view name) {
  for (std::size_t dot = name.find_last_not_of("0123456789");
       dot != std::string_view::npos && name[dot] == '.' && dot + 1 < name.size();
       dot = name.find_last_not_of("0123456789"))
    name = name.substr(0, dot);
  return lower_case(name);
}

void import_nodes(const gltf::Scene& scene, const SceneOrigin& origin, SceneEdits& edits) {
  NodeImporter(scene, origin, edits).run();
}

}  // namespace popt
