#include "exporters/files/gltf/document.hpp"

#include <tiny_gltf.h>

#include <list>
#include <sstream>

#include "exporters/files/content_digest.hpp"
#include "exporters/files/png_memo.hpp"

namespace popt::gltf {
namespace {

constexpr const char* unlit_extension = "KHR_materials_unlit";

tinygltf::Value to_value(const Json& json) {
  using tinygltf::Value;
  if (json.is_object()) {
    Value::Object object;
    for (auto item = json.begin(); item != json.end(); ++item) {
      if (!item->is_null()) object.emplace(item.key(), to_value(*item));
    }
    return Value(std::move(object));
  }
  if (json.is_array()) {
    Value::Array array;
    for (const Json& item : json) array.push_back(to_value(item));
    return Value(std::move(array));
  }
  if (json.is_string()) return Value(json.get<std::string>());
  if (json.is_boolean()) return Value(json.get<bool>());
  if (json.is_number_integer()) return Value(json.get<int>());
  return json.is_number() ? Value(json.get<double>()) : Value();
}

/// It refers to the document's arrays and to the pictures, which are copied once, into the finished file.
class ModelBuilder {
 public:
  explicit ModelBuilder(const Document& document) {
    model_.asset.version = "2.0";
    model_.asset.generator = "popt-extract";
    model_.buffers.emplace_back();
    model_.defaultScene = 0;
    model_.scenes.emplace_back();
    model_.scenes[0].name = document.name;
    model_.scenes[0].nodes = document.roots;
    for (const Mesh& mesh : document.meshes) add_mesh(mesh);
    for (const Material& material : document.materials) add_material(material);
    for (const Node& node : document.nodes) add_node(node, document.unit);
    for (const Animation& animation : document.animations) add_animation(animation);
  }

  /// With no `png`, the image is a file beside the document.
  void add_image(const Image& image, const Bytes* png) {
    tinygltf::Image out;
    out.name = image.name.substr(0, image.name.rfind('.'));
    if (png != nullptr) {
      out.bufferView = add_view(*png, 0);
      out.mimeType = "image/png";
    } else {
      out.uri = image.name;
    }
    // Atlas tiles touch, so smoothing would bleed each into the next.
    tinygltf::Sampler sampler;
    sampler.magFilter = image.smooth ? TINYGLTF_TEXTURE_FILTER_LINEAR : TINYGLTF_TEXTURE_FILTER_NEAREST;
    sampler.minFilter =
        image.smooth ? TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR : TINYGLTF_TEXTURE_FILTER_NEAREST;
    sampler.wrapS = sampler.wrapT =
        image.smooth ? TINYGLTF_TEXTURE_WRAP_REPEAT : TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
    tinygltf::Texture texture;
    texture.source = append(model_.images, std::move(out));
    texture.sampler = append(model_.samplers, std::move(sampler));
    model_.textures.push_back(std::move(texture));
  }

  std::string text() {
    append_buffer(model_.buffers[0].data);
    return write(false);
  }

  /// tinygltf would copy the buffer several times over, so it gets a byte in its place.
  Product binary(std::span<const std::string> image_digests) {
    model_.buffers[0].data = {0};
    Json json = parse_json(split_glb(as_bytes(write(true))).json);
    if (buffer_size_ > 0) json["buffers"][0]["byteLength"] = buffer_size_;
    std::string text = json.dump();
    text.resize(whole_words(text.size()), ' ');

    constexpr std::size_t file_header = 12, chunk_header = 8;
    const std::size_t size = file_header + chunk_header + text.size() +
                             (buffer_size_ > 0 ? chunk_header + whole_words(buffer_size_) : 0);
    Writer out;
    out.bytes.reserve(size);
    out(as_bytes("glTF"), u32{2}, static_cast<u32>(size), static_cast<u32>(text.size()), as_bytes("JSON"),
        as_bytes(text));
    if (buffer_size_ > 0) out(static_cast<u32>(whole_words(buffer_size_)), as_bytes("BIN"), u8{0});
    append_buffer(out.bytes);
    out.bytes.resize(size);
    std::string digest = glb_digest(std::move(json), split_glb(out.bytes).buffer, image_digests);
    return {std::move(out.bytes), std::move(digest)};
  }

 private:
  static std::size_t whole_words(std::size_t bytes) { return (bytes + 3) / 4 * 4; }

  void append_buffer(Bytes& out) const {
    for (const ByteView view : views_) {
      out.resize(whole_words(out.size()));
      out.insert(out.end(), view.begin(), view.end());
    }
  }

  std::string write(bool binary) {
    if (model_.bufferViews.empty()) model_.buffers.clear();
    tinygltf::TinyGLTF writer;
    writer.SetImageWriter(nullptr, nullptr);
    std::ostringstream stream;
    if (!writer.WriteGltfSceneToStream(&model_, stream, !binary, binary))
      throw std::logic_error("glTF could not be written");
    return std::move(stream).str();
  }

  int add_view(ByteView bytes, int target) {
    tinygltf::BufferView view;
    view.buffer = 0;
    view.byteOffset = whole_words(buffer_size_);
    view.byteLength = bytes.size();
    view.target = target;
    views_.push_back(bytes);
    buffer_size_ = view.byteOffset + bytes.size();
    return append(model_.bufferViews, std::move(view));
  }

  template <class T>
  int add_accessor(const std::vector<T>& values, int type, int target = TINYGLTF_TARGET_ARRAY_BUFFER) {
    static_assert(std::endian::native == std::endian::little, "glTF buffers are copied from memory");
    tinygltf::Accessor accessor;
    accessor.bufferView = add_view(memory_of(values), target);
    accessor.componentType =
        std::is_same_v<T, u16> ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT : TINYGLTF_COMPONENT_TYPE_FLOAT;
    accessor.count = values.size();
    accessor.type = type;
    return append(model_.accessors, std::move(accessor));
  }

  int add_positions(const std::vector<Float3>& positions) {
    const int index = add_accessor(positions, TINYGLTF_TYPE_VEC3);
    for (int k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax_element(positions.begin(), positions.end(),
                                                   [&](auto& a, auto& b) { return a[k] < b[k]; });
      model_.accessors[index].minValues.push_back((*low)[k]);
      model_.accessors[index].maxValues.push_back((*high)[k]);
    }
    return index;
  }

  void add_mesh(const Mesh& mesh) {
    tinygltf::Mesh& out = model_.meshes.emplace_back();
    out.name = mesh.name;
    if (!mesh.target_names.empty()) {
      out.weights.resize(mesh.target_names.size());
      out.extras = to_value({{"targetNames", mesh.target_names}});
    }
    for (const Primitive& source : mesh.primitives) {
      tinygltf::Primitive& primitive = out.primitives.emplace_back();
      primitive.mode = TINYGLTF_MODE_TRIANGLES;
      primitive.material = source.material;
      primitive.attributes["POSITION"] = add_positions(source.positions);
      if (!source.normals.empty())
        primitive.attributes["NORMAL"] = add_accessor(source.normals, TINYGLTF_TYPE_VEC3);
      if (!source.uvs.empty())
        primitive.attributes["TEXCOORD_0"] = add_accessor(source.uvs, TINYGLTF_TYPE_VEC2);
      if (!source.indices.empty())
        primitive.indices =
            add_accessor(source.indices, TINYGLTF_TYPE_SCALAR, TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER);
      for (const auto& target : source.targets)
        primitive.targets.push_back({{"POSITION", add_positions(target)}});
    }
  }

  void add_material(const Material& material) {
    tinygltf::Material& out = model_.materials.emplace_back();
    out.name = material.name;
    out.alphaMode = material.alpha_mode;
    out.doubleSided = material.double_sided;
    out.pbrMetallicRoughness.baseColorFactor = material.colour;
    out.pbrMetallicRoughness.baseColorTexture.index = material.image;
    out.pbrMetallicRoughness.metallicFactor = 0;
    if (material.glow > 0) {
      out.emissiveFactor = {material.glow * material.colour[0], material.glow * material.colour[1],
                            material.glow * material.colour[2]};
      out.emissiveTexture.index = material.image;
    }
    if (!material.unlit) return;
    out.extensions[unlit_extension] = tinygltf::Value(tinygltf::Value::Object());
    model_.extensionsUsed = {unlit_extension};
  }

  void add_node(const Node& node, double unit) {
    tinygltf::Node& out = model_.nodes.emplace_back();
    out.name = node.name;
    out.mesh = node.mesh;
    out.children = node.children;
    out.extras = to_value(node.extras);
    if (node.translation != Float3{})
      out.translation.assign(node.translation.begin(), node.translation.end());
    if (node.rotation != Node{}.rotation) out.rotation.assign(node.rotation.begin(), node.rotation.end());
    if (node.camera_fov > 0) {
      tinygltf::Camera camera;
      camera.name = node.name;
      camera.type = "perspective";
      camera.perspective.yfov = node.camera_fov;
      camera.perspective.znear = 0.1 * unit;
      camera.perspective.zfar = 1000 * unit;
      out.camera = append(model_.cameras, std::move(camera));
    }
    if (node.is_sun || node.is_lamp) {
      tinygltf::Light light;
      light.name = node.name;
      light.type = node.is_sun ? "directional" : "point";
      light.color = node.is_sun ? std::vector{1.0, 1.0, 1.0} : std::vector{1.0, 0.5, 0.1};
      light.range = node.is_sun ? 0 : 3 * unit;
      // Viewers disagree on this unit by a factor of 683. Those that take it as it is get the game's sun, and
      // the others next to none, which is better than a blinding one.
      light.intensity = node.is_sun ? 3 : unit * unit;
      out.extensions["KHR_lights_punctual"] = to_value({{"light", append(model_.lights, std::move(light))}});
    }
  }

  void add_animation(const Animation& animation) {
    tinygltf::Animation& out = model_.animations.emplace_back();
    out.name = animation.name;
    tinygltf::AnimationSampler& sampler = out.samplers.emplace_back();
    sampler.input = add_accessor(animation.times, TINYGLTF_TYPE_SCALAR, 0);
    model_.accessors.back().minValues = {animation.times.front()};
    model_.accessors.back().maxValues = {animation.times.back()};
    sampler.output = add_accessor(animation.weights, TINYGLTF_TYPE_SCALAR, 0);
    for (const int node : animation.nodes) {
      tinygltf::AnimationChannel& channel = out.channels.emplace_back();
      channel.sampler = 0;
      channel.target_node = node;
      channel.target_path = "weights";
    }
  }

  tinygltf::Model model_;
  std::vector<ByteView> views_;
  std::size_t buffer_size_ = 0;
};

}  // namespace

Product encode_glb(const Document& document, Compression compression, const Product* encoded) {
  PngMemo pngs(compression);
  return encode_glb(document, pngs, encoded);
}

Product encode_glb(const Document& document, PngMemo& pngs, const Product* encoded) {
  ModelBuilder builder(document);
  std::vector<std::string> image_digests;
  std::list<Product> own;
  for (const Image& image : document.images) {
    const bool given = image.picture.data.empty() && encoded != nullptr;
    const Product& png = given ? *encoded : own.emplace_back(pngs.encode(image.picture));
    builder.add_image(image, &png.bytes);
    image_digests.push_back(png.digest);
  }
  return builder.binary(image_digests);
}

Product encode_text(const Document& document) {
  ModelBuilder builder(document);
  for (const Image& image : document.images) builder.add_image(image, nullptr);
  return json_text_product(builder.text());
}

}  // namespace popt::gltf
