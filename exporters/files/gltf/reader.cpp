#include "exporters/files/gltf/reader.hpp"

#include "exporters/files/gltf/material.hpp"
#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt::gltf {
namespace {

/// Many times what one object of the game can hold, and enough for a finely remeshed ground.
constexpr std::size_t most_scene_triangles = 1 << 20, most_scene_corners = 1 << 23, most_shape_keys = 64;
constexpr int deepest_node = 256;

enum Mode { triangle_list = 4, triangle_strip, triangle_fan };

Transform from_matrix(const double* m) {
  return {{{{m[0], m[1], m[2]}, {m[4], m[5], m[6]}, {m[8], m[9], m[10]}}}, {m[12], m[13], m[14]}};
}

Transform from_parts(const double* translation, const double* rotation, const double* scale) {
  // A quantised rotation is not quite of length 1.
  const Vec3 stored{rotation[0], rotation[1], rotation[2]};
  const double size = std::max(std::sqrt(dot(stored, stored) + rotation[3] * rotation[3]), 1e-30);
  const auto turned = [&](Vec3 v) { return rotate(v, stored * (1 / size), rotation[3] / size); };
  return {{turned({scale[0], 0, 0}), turned({0, scale[1], 0}), turned({0, 0, scale[2]})},
          {translation[0], translation[1], translation[2]}};
}

Transform node_transform(const JsonValue& node) {
  if (node.has("matrix")) return from_matrix(numbers_of(node, "matrix", std::vector<double>(16)).data());
  return from_parts(numbers_of(node, "translation", {0, 0, 0}).data(),
                    numbers_of(node, "rotation", {0, 0, 0, 1}).data(),
                    numbers_of(node, "scale", {1, 1, 1}).data());
}

/// The vertices of each triangle, counter-clockwise.
std::vector<std::array<std::size_t, 3>> triangle_corners(i64 mode, const Values& indices,
                                                         std::size_t vertices) {
  const std::size_t count = indices.width == 0 ? vertices : indices.size();
  const auto vertex = [&](std::size_t i) {
    return indices.width == 0 ? i
                              : static_cast<std::size_t>(std::clamp(indices.numbers[i], -1.0, 1e10) + 1) - 1;
  };
  std::vector<std::array<std::size_t, 3>> corners;
  for (std::size_t i = 0; i + 2 < count; i += mode == triangle_list ? 3 : 1) {
    const std::size_t odd = mode == triangle_strip ? i % 2 : 0;
    const std::array<std::size_t, 3> next =
        mode == triangle_fan ? std::array{vertex(0), vertex(i + 1), vertex(i + 2)}
                             : std::array{vertex(i), vertex(i + 1 + odd), vertex(i + 2 - odd)};
    // Strips are joined by triangles that name a vertex twice.
    if (mode == triangle_list || (next[0] != next[1] && next[1] != next[2] && next[0] != next[2]))
      corners.push_back(next);
  }
  return corners;
}

class SceneReader {
 public:
  explicit SceneReader(Source& source) : source_(source), worlds_(source.list("nodes").size()) {}

  Scene read(const std::function<bool(const SceneNode&)>& wanted) {
    for (const JsonValue& material : source_.list("materials"))
      scene_.materials.push_back(read_material(source_, material));
    const Transform to_game{{{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}}};
    for (const JsonValue& root : roots()) add_node(root, -1, to_game, 0, true);
    // Joints may come after the meshes that they move.
    for (int i = 0; i < count_of(scene_.nodes); ++i) {
      if (stored_[i]->has("mesh") && (!wanted || wanted(scene_.nodes[i]))) add_mesh(i);
    }
    note_left_out();
    return std::move(scene_);
  }

 private:
  std::vector<JsonValue> roots() {
    const JsonValue root = source_.root();
    if (root.has("scene")) return items_of(source_.item("scenes", root["scene"]), "nodes");
    if (!source_.list("scenes").empty()) return items_of(source_.list("scenes")[0], "nodes");
    std::set<i64> children;
    for (const JsonValue& node : source_.list("nodes")) {
      for (const JsonValue& child : items_of(node, "children")) children.insert(child.as<int>());
    }
    for (int i = 0; i < count_of(worlds_); ++i) {
      if (!children.contains(i)) orphans_.push_back(i);
    }
    return JsonValue(orphans_).items();
  }

  void add_node(const JsonValue& index, int parent, const Transform& outer, int depth, bool shown) {
    const JsonValue& json = source_.item("nodes", index);
    std::optional<Transform>& world = worlds_[index.as<int>()];
    if (world || depth > deepest_node)
      fail("expected its nodes to form a tree at most {} deep, found that they do not", deepest_node);
    const Transform transform = world.emplace(outer * node_transform(json));
    const std::optional<JsonValue> visibility = extension_of(json, "KHR_node_visibility");
    shown = shown && !(visibility && visibility->has("visible") && !(*visibility)["visible"].boolean());
    if (shown) {
      SceneNode& node = scene_.nodes.emplace_back(
          SceneNode{name_of(json), parent, transform, json.has("extras") ? json["extras"].json() : Json()});
      node.is_light_or_camera = json.has("camera") || extension_of(json, "KHR_lights_punctual");
      if (json.has("mesh")) describe_mesh(json, node);
      stored_.push_back(&json);
    }
    const int number = count_of(scene_.nodes) - 1;
    for (const JsonValue& child : items_of(json, "children"))
      add_node(child, number, transform, depth + 1, shown);
  }

  void describe_mesh(const JsonValue& json, SceneNode& node) {
    const JsonValue& mesh = source_.item("meshes", json["mesh"]);
    node.mesh = json["mesh"].as<int>();
    node.mesh_name = name_of(mesh);
    const std::vector<JsonValue> primitives = items_of(mesh, "primitives");
    const std::size_t keys = primitives.empty() ? 0 : items_of(primitives[0], "targets").size();
    if (keys > most_shape_keys) fail("expected at most {} shape keys, found {}", most_shape_keys, keys);
    const std::vector<JsonValue> names =
        mesh.has("extras") ? items_of(mesh["extras"], "targetNames") : std::vector<JsonValue>{};
    const std::vector<double> weights =
        numbers_of(json.has("weights") ? json : mesh, "weights", std::vector<double>(keys));
    for (std::size_t k = 0; k < keys; ++k)
      node.shape_keys.push_back({k < names.size() ? names[k].text() : "", weights[k]});
  }

  /// One transform for a node that has no instances.
  std::vector<Transform> instances(const JsonValue& node, const Transform& world) {
    const std::optional<JsonValue> instancing = extension_of(node, "EXT_mesh_gpu_instancing");
    if (!instancing) return {world};
    const JsonValue attributes = (*instancing)["attributes"];
    const auto values = [&](const char* name, int width) {
      return attributes.has(name) ? source_.values(attributes[name], {width}) : Values{};
    };
    const Values moves = values("TRANSLATION", 3), turns = values("ROTATION", 4), scales = values("SCALE", 3);
    constexpr double still[] = {0, 0, 0, 1}, whole[] = {1, 1, 1};
    std::vector<Transform> all(std::max({moves.size(), turns.size(), scales.size()}));
    for (std::size_t i = 0; i < all.size(); ++i) {
      all[i] =
          world * from_parts(moves.width > 0 ? moves.item(i) : still, turns.width > 0 ? turns.item(i) : still,
                             scales.width > 0 ? scales.item(i) : whole);
    }
    return all;
  }

  /// Where each vertex of a skinned primitive is taken by its joints, in their stored pose.
  std::vector<Transform> skin_transforms(const JsonValue& skin, const JsonValue& attributes,
                                         std::size_t vertices) {
    const Values binds =
        skin.has("inverseBindMatrices") ? source_.values(skin["inverseBindMatrices"], {16}) : Values{};
    std::vector<Transform> joints;
    for (const JsonValue& joint : skin["joints"].items()) {
      source_.item("nodes", joint);
      const std::optional<Transform>& world = worlds_[joint.as<int>()];
      if (!world) joint.refuse("a node of the scene");
      joints.push_back(binds.width > 0 ? *world * from_matrix(binds.item(joints.size())) : *world);
    }
    std::vector<Transform> blends(vertices, {{}, {}});
    for (int set = 0; attributes.has(fmt::format("JOINTS_{}", set)); ++set) {
      const Values which = source_.values(attributes[fmt::format("JOINTS_{}", set)], {4});
      const Values weights = source_.values(attributes[fmt::format("WEIGHTS_{}", set)], {4});
      for (std::size_t i = 0; i < 4 * vertices; ++i) {
        const double joint = which.item(i / 4)[i % 4], weight = weights.item(i / 4)[i % 4];
        if (weight == 0) continue;
        if (joint < 0 || joint >= count_of(joints))
          fail("expected one of {} joints, found number {}", joints.size(), joint);
        const Transform& by = joints[static_cast<std::size_t>(joint)];
        Transform& blend = blends[i / 4];
        for (int axis = 0; axis < 3; ++axis) blend.axes[axis] = blend.axes[axis] + by.axes[axis] * weight;
        blend.origin = blend.origin + by.origin * weight;
      }
    }
    return blends;
  }

  void add_mesh(int node) {
    const JsonValue& json = *stored_[node];
    const std::vector<Transform> places = instances(json, scene_.nodes[node].world);
    for (const JsonValue& primitive : items_of(source_.item("meshes", json["mesh"]), "primitives")) {
      const i64 mode =
          primitive.has("mode") ? primitive["mode"].integer(0, triangle_fan) : i64{triangle_list};
      if (mode < triangle_list) {
        has_loose_parts_ = true;
      } else if (primitive["attributes"].has("POSITION")) {
        add_primitive(primitive, mode, node, places);
      }
    }
  }

  void add_primitive(const JsonValue& primitive, i64 mode, int node, const std::vector<Transform>& places) {
    const JsonValue attributes = primitive["attributes"];
    SceneTriangle blank{.object = slug(scene_.nodes[node].name), .node = node};
    SceneMaterial material;
    if (primitive.has("material")) {
      source_.item("materials", primitive["material"]);
      material = scene_.materials[blank.material_number = primitive["material"].as<int>()];
      blank.material = material.name;
    }
    const auto optional = [&](const JsonValue& holder, const std::string& name,
                              std::initializer_list<int> widths) {
      return holder.has(name) ? source_.values(holder[name], widths) : Values{};
    };
    const Values positions = source_.values(attributes["POSITION"], {3}),
                 colours = optional(attributes, "COLOR_0", {3, 4});
    const Values uvs = optional(attributes, fmt::format("TEXCOORD_{}", material.uv_set), {2});
    blank.has_uvs = uvs.width > 0;
    blank.uv_step = {uv_step(uvs), uv_step(uvs)};
    std::vector<Values> targets;
    for (const JsonValue& target : items_of(primitive, "targets"))
      targets.push_back(optional(target, "POSITION", {3}));
    if (targets.size() != scene_.nodes[node].shape_keys.size())
      primitive.refuse("as many shape keys as the rest of its mesh");
    const std::vector<Transform> skinned =
        stored_[node]->has("skin") && attributes.has("JOINTS_0")
            ? skin_transforms(source_.item("skins", (*stored_[node])["skin"]), attributes, positions.size())
            : std::vector<Transform>{};
    const auto corners = triangle_corners(mode, optional(primitive, "indices", {1}), positions.size());
    const std::size_t added = corners.size() * places.size();
    if (scene_.triangles.size() + added > most_scene_triangles ||
        (corners_ += 3 * added * (1 + targets.size())) > most_scene_corners)
      fail("expected at most {} triangles, and fewer with shape keys, found more; simplify the mesh",
           most_scene_triangles);

    for (std::size_t n = 0; n < added; ++n) {
      const Transform& place = places[n / corners.size()];
      SceneTriangle& triangle = scene_.triangles.emplace_back(blank);
      bool mirrored = false;
      for (int i = 0; i < 3; ++i) {
        const std::size_t vertex = corners[n % corners.size()][i];
        const Vec3 stored = positions.vector(vertex);
        const Transform& transform = skinned.empty() ? place : skinned[vertex];
        mirrored = transform.mirrors();
        SceneTriangle::Corner& corner = triangle.corners[i];
        corner.position = transform.move(stored);
        if (blank.has_uvs) std::copy_n(uvs.item(vertex), 2, corner.uv.begin());
        if (colours.width > 0) std::copy_n(colours.item(vertex), colours.width, corner.colour.begin());
        for (const Values& target : targets)
          corner.targets.push_back(corner.position +
                                   (target.width > 0 ? transform.turn(target.vector(vertex)) : Vec3{}));
      }
      // The transform into the game's axes mirrors, which turns counter-clockwise into its opposite.
      if (mirrored) std::swap(triangle.corners[1], triangle.corners[2]);
      if (blank.has_uvs) place_uvs(material, triangle);
    }
  }

  /// Quantisers use fewer bits than the type has, and seldom fewer than 10.
  static double uv_step(const Values& uvs) {
    if (uvs.step == 0 || uvs.numbers.empty()) return 0;
    return std::max(uvs.step, *std::max_element(uvs.numbers.begin(), uvs.numbers.end()) / 4095);
  }

  void note_left_out() {
    if (has_loose_parts_) scene_.left_out.emplace_back("its loose lines and points");
    for (int i = 0; i < count_of(worlds_); ++i) {
      if (worlds_[i] || !source_.list("nodes")[i].has("mesh")) continue;
      scene_.left_out.push_back(fmt::format("the mesh \"{}\" and any other outside its main scene",
                                            name_of(source_.list("nodes")[i])));
      break;
    }
    for (const JsonValue& animation : source_.list("animations")) {
      const auto moves = [](const JsonValue& channel) {
        return channel["target"]["path"].text() != "weights";
      };
      if (std::ranges::any_of(items_of(animation, "channels"), moves))
        scene_.left_out.push_back(fmt::format("the animation \"{}\"", name_of(animation)));
    }
  }

  Source& source_;
  Scene scene_;
  std::vector<std::optional<Transform>> worlds_;  ///< By the file's own numbers.
  std::vector<const JsonValue*> stored_;          ///< By the scene's.
  Json orphans_ = Json::array();
  std::size_t corners_ = 0;
  bool has_loose_parts_ = false;
};

}  // namespace

Scene read_scene(Source& source, const std::function<bool(const SceneNode&)>& wanted) {
  return SceneReader(source).read(wanted);
}

std::vector<SceneTriangle> read_triangles(ByteView bytes, const fs::path& folder) {
  Source source(
      bytes, [&](const std::string& path) { return read_file(find_in_any_case(folder / path_from(path))); });
  return read_scene(source).triangles;
}

}  // namespace popt::gltf
