#include "exporters/files/gltf/reader.hpp"

#include <tiny_gltf.h>

#include <charconv>

#include "exporters/files/content_digest.hpp"
#include "exporters/files/json.hpp"
#include "formats/text.hpp"

namespace popt::gltf {
namespace {

/// Several times what one object of the game can hold.
constexpr std::size_t most_scene_triangles = 1 << 17, most_accessor_items = 1 << 19, most_morph_targets = 20;

template <class T>
const T& item_of(const std::vector<T>& list, int index, std::string_view what) {
  if (index < 0 || index >= count_of(list))
    fail("expected one of its {} {}, found number {}", list.size(), what, index);
  return list[index];
}

struct Transform {
  std::array<Vec3, 3> axes{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vec3 origin;

  Vec3 turn(Vec3 v) const { return axes[0] * v.x + axes[1] * v.y + axes[2] * v.z; }
  Transform operator*(const Transform& inner) const {
    return {{turn(inner.axes[0]), turn(inner.axes[1]), turn(inner.axes[2])}, turn(inner.origin) + origin};
  }
  bool mirrors() const { return dot(axes[0], cross(axes[1], axes[2])) < 0; }
};

Transform node_transform(const tinygltf::Node& node) {
  const auto vector = [](const std::vector<double>& v, std::size_t at, Vec3 usual) {
    return v.size() >= at + 3 ? Vec3{v[at], v[at + 1], v[at + 2]} : usual;
  };
  if (node.matrix.size() == 16)
    return {{vector(node.matrix, 0, {}), vector(node.matrix, 4, {}), vector(node.matrix, 8, {})},
            vector(node.matrix, 12, {})};
  const Vec3 scale = vector(node.scale, 0, {1, 1, 1}), axis = vector(node.rotation, 0, {});
  const double w = node.rotation.size() == 4 ? node.rotation[3] : 1;
  return {
      {rotate({scale.x, 0, 0}, axis, w), rotate({0, scale.y, 0}, axis, w), rotate({0, 0, scale.z}, axis, w)},
      vector(node.translation, 0, {})};
}

double read_component(Reader& in, int type, bool normalised) {
  switch (type) {
    case TINYGLTF_COMPONENT_TYPE_FLOAT: return in.read<float>();
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT: return in.read<u32>();
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT: return in.read<u16>() / (normalised ? 65535.0 : 1);
    case TINYGLTF_COMPONENT_TYPE_SHORT: return in.read<i16>() / (normalised ? 32767.0 : 1);
    case TINYGLTF_COMPONENT_TYPE_UNSIGNED_BYTE: return in.read<u8>() / (normalised ? 255.0 : 1);
    case TINYGLTF_COMPONENT_TYPE_BYTE: return in.read<i8>() / (normalised ? 127.0 : 1);
    default: fail("expected a known component type, found {}", type);
  }
}

class SceneReader {
 public:
  explicit SceneReader(const tinygltf::Model& model) : model_(model), visited_(model.nodes.size()) {}

  std::vector<SceneTriangle> triangles;

  void add_node(int index, const Transform& outer, int depth) {
    const tinygltf::Node& node = item_of(model_.nodes, index, "nodes");
    if (visited_[index] || depth > limits::json_depth)
      fail("expected its nodes to form a tree at most {} deep, found that they do not", limits::json_depth);
    visited_[index] = true;
    const Transform transform = outer * node_transform(node);
    if (node.mesh >= 0) {
      for (const tinygltf::Primitive& primitive : item_of(model_.meshes, node.mesh, "meshes").primitives)
        add_primitive(primitive, transform, node.name);
    }
    for (const int child : node.children) add_node(child, transform, depth + 1);
  }

 private:
  ByteView view(int index, std::size_t offset) const {
    const tinygltf::BufferView& stored = item_of(model_.bufferViews, index, "buffer views");
    Reader in(Reader(item_of(model_.buffers, stored.buffer, "buffers").data, stored.byteOffset)
                  .take(stored.byteLength),
              offset);
    return in.take(in.remaining());
  }

  /// Each item's first `width` components. Blender stores morph targets as sparse accessors.
  std::vector<Vec3> values(int index, int width) {
    const tinygltf::Accessor& accessor = item_of(model_.accessors, index, "accessors");
    items_read_ += accessor.count;
    if (accessor.count > most_accessor_items || items_read_ > 64 * most_accessor_items)
      fail("expected at most {} vertices, found more", most_accessor_items);
    if (tinygltf::GetNumComponentsInType(accessor.type) != width)
      fail("expected accessor {} to have {} components, found another type", index, width);
    const auto read = [&](Reader& in) {
      std::array<double, 3> v{};
      for (int k = 0; k < width; ++k) v[k] = read_component(in, accessor.componentType, accessor.normalized);
      return Vec3{v[0], v[1], v[2]};
    };
    std::vector<Vec3> result(accessor.count);
    if (accessor.bufferView >= 0) {
      Reader in(view(accessor.bufferView, accessor.byteOffset));
      const std::size_t stride = model_.bufferViews[accessor.bufferView].byteStride;
      for (std::size_t i = 0; i < result.size(); ++i) {
        if (stride > 0) in.seek(i * stride);
        result[i] = read(in);
      }
    }
    if (!accessor.sparse.isSparse) return result;
    Reader places(view(accessor.sparse.indices.bufferView, accessor.sparse.indices.byteOffset)),
        in(view(accessor.sparse.values.bufferView, accessor.sparse.values.byteOffset));
    for (int i = 0; i < accessor.sparse.count; ++i)
      result[checked_index(read_component(places, accessor.sparse.indices.componentType, false),
                           result.size())] = read(in);
    return result;
  }

  static std::size_t checked_index(double index, std::size_t count) {
    if (!(index >= 0 && index < static_cast<double>(count)))
      fail("expected one of {} vertices, found number {}", count, index);
    return static_cast<std::size_t>(index);
  }

  void add_primitive(const tinygltf::Primitive& primitive, const Transform& transform,
                     const std::string& object) {
    if (primitive.mode < TINYGLTF_MODE_TRIANGLES || !primitive.attributes.contains("POSITION"))
      return;  // Loose points and lines.
    if (primitive.mode != TINYGLTF_MODE_TRIANGLES)
      fail("expected plain triangles, found strips or fans; export it from Blender");
    if (primitive.targets.size() > most_morph_targets)
      fail("expected at most {} shape keys, found {}", most_morph_targets, primitive.targets.size());
    const std::vector<Vec3> positions = values(primitive.attributes.at("POSITION"), 3);
    const std::vector<Vec3> uvs = primitive.attributes.contains("TEXCOORD_0")
                                      ? values(primitive.attributes.at("TEXCOORD_0"), 2)
                                      : std::vector<Vec3>{};
    const std::vector<Vec3> indices =
        primitive.indices >= 0 ? values(primitive.indices, 1) : std::vector<Vec3>{};
    std::vector<std::vector<Vec3>> targets;
    for (const auto& target : primitive.targets)
      targets.push_back(target.contains("POSITION") ? values(target.at("POSITION"), 3)
                                                    : std::vector<Vec3>(positions.size()));
    const std::string material =
        primitive.material >= 0 ? item_of(model_.materials, primitive.material, "materials").name : "";

    for (std::size_t first = 0; first + 2 < (primitive.indices >= 0 ? indices : positions).size();
         first += 3) {
      if (triangles.size() == most_scene_triangles)
        fail("expected at most 32767 faces, found more than {}; simplify the mesh", most_scene_triangles);
      SceneTriangle& triangle = triangles.emplace_back(SceneTriangle{
          .has_uvs = !uvs.empty(), .object = slug(object.substr(0, 64)), .material = material.substr(0, 64)});
      for (int i = 0; i < 3; ++i) {
        // The transform into the game's axes mirrors, which turns counter-clockwise into its opposite.
        const std::size_t at = first + (transform.mirrors() ? (3 - i) % 3 : i);
        const double vertex = primitive.indices >= 0 ? indices[at].x : static_cast<double>(at);
        const auto of = [&](const std::vector<Vec3>& list) {
          return list[checked_index(vertex, list.size())];
        };
        SceneTriangle::Corner& corner = triangle.corners[i];
        corner.position = transform.turn(of(positions)) + transform.origin;
        if (triangle.has_uvs) corner.uv = {of(uvs).x, of(uvs).y};
        for (const auto& target : targets)
          corner.targets.push_back(corner.position + transform.turn(of(target)));
      }
    }
  }

  const tinygltf::Model& model_;
  std::vector<bool> visited_;
  std::size_t items_read_ = 0;
};

std::string without_percent_escapes(std::string_view uri) {
  std::string text;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    u8 code = 0;
    const bool escaped = uri[i] == '%' && i + 2 < uri.size() &&
                         std::from_chars(&uri[i + 1], &uri[i + 2] + 1, code, 16).ptr == &uri[i + 2] + 1;
    text.push_back(escaped ? static_cast<char>(code) : uri[i]);
    if (escaped) i += 2;
  }
  return text;
}

/// While it loads, tinygltf follows a primitive's accessors to their views without checking every number.
void check_accessor_links(const JsonValue& json) {
  const std::vector<JsonValue> accessors = json["accessors"].items();
  const int views = count_of(json["bufferViews"].items());
  for (const JsonValue& accessor : accessors) {
    if (accessor.has("bufferView")) accessor["bufferView"].integer(0, views - 1);
  }
  for (const JsonValue& mesh : json["meshes"].items()) {
    for (const JsonValue& primitive : mesh["primitives"].items()) {
      const auto accessor = [&](const JsonValue& number) {
        return accessors[number.integer(0, count_of(accessors) - 1)];
      };
      if (primitive.has("indices")) accessor(primitive["indices"])["bufferView"];
      for (const auto& attribute : primitive["attributes"].members())
        accessor(attribute.second)["bufferView"];
      for (const JsonValue& target :
           primitive.has("targets") ? primitive["targets"].items() : std::vector<JsonValue>{}) {
        for (const auto& attribute : target.members()) accessor(attribute.second);
      }
    }
  }
}

/// Only geometry is wanted, so tinygltf gets the document cut down to that, and the buffers afterwards. That
/// keeps it from decoding pictures or opening files.
tinygltf::Model load_geometry(ByteView bytes, const fs::path& folder) {
  const bool binary = as_text(bytes).starts_with("glTF");
  const GlbChunks chunks = binary ? split_glb(bytes) : GlbChunks{bytes};
  Json document = parse_json(chunks.json);
  const JsonValue json(document);
  for (const JsonValue& name :
       json.has("extensionsRequired") ? json["extensionsRequired"].items() : std::vector<JsonValue>{}) {
    if (name.text().find("compression") != std::string::npos)
      name.refuse("uncompressed geometry (export without Draco)");
  }
  std::vector<Bytes> buffers;
  for (const JsonValue& buffer : json["buffers"].items()) {
    if (buffers.size() == 8) buffer.refuse("at most 8 buffers");
    const std::string uri = buffer.has("uri") ? buffer["uri"].text() : "";
    std::string kind;
    Bytes& data = buffers.emplace_back(to_bytes(uri.empty() ? chunks.buffer : ByteView{}));
    if (uri.starts_with("data:")) {
      if (!tinygltf::DecodeDataURI(&data, kind, uri, 0, false)) buffer["uri"].refuse("base64 data");
    } else if (!uri.empty()) {
      const std::string decoded = without_percent_escapes(uri);
      if (decoded.find_first_of("/\\:") != std::string::npos || slug(decoded).empty())
        buffer["uri"].refuse("a file beside it");
      data = read_file(folder / path_from(decoded));
    }
  }
  check_accessor_links(json);
  Json kept{{"asset", {{"version", "2.0"}}}};
  for (const char* key : {"scene", "scenes", "nodes", "meshes", "accessors", "bufferViews", "materials"}) {
    if (json.has(key)) kept[key] = document[key];
  }
  tinygltf::Model model;
  std::string error, warning;
  const std::string text = kept.dump();
  if (!tinygltf::TinyGLTF().LoadASCIIFromString(&model, &error, &warning, text.data(),
                                                static_cast<unsigned>(text.size()), "")) {
    fail("expected valid glTF, found: {}", encode_utf8(decode_utf8(split(error, '\n')[0])));
  }
  for (Bytes& data : buffers) model.buffers.emplace_back().data = std::move(data);
  return model;
}

}  // namespace

std::vector<SceneTriangle> read_triangles(ByteView bytes, const fs::path& folder) {
  const tinygltf::Model model = load_geometry(bytes, folder);
  SceneReader reader(model);
  const Transform to_game{{{{1, 0, 0}, {0, 1, 0}, {0, 0, -1}}}};
  for (const int root : item_of(model.scenes, std::max(model.defaultScene, 0), "scenes").nodes)
    reader.add_node(root, to_game, 0);
  return std::move(reader.triangles);
}

}  // namespace popt::gltf
