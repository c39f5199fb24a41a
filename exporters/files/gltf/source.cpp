#include "exporters/files/gltf/source.hpp"

#include <tiny_gltf.h>

#include <charconv>

#include "exporters/files/content_digest.hpp"
#include "formats/text.hpp"

#ifdef POPT_HAVE_MESHOPTIMIZER
#include <meshoptimizer.h>
#endif

namespace popt::gltf {
namespace {

constexpr i64 most_accessor_items = 1 << 21;
/// Of buffers, pictures and decoded numbers together, however often a small file names them.
constexpr std::size_t most_bytes_read = std::size_t{1} << 29;
constexpr double largest_number = 1e30;
constexpr const char* meshopt_extension = "EXT_meshopt_compression";

enum Component { signed_byte = 5120, unsigned_byte, signed_short, unsigned_short, unsigned_int = 5125, real };

bool is_understood(const std::string& extension) {
#ifdef POPT_HAVE_MESHOPTIMIZER
  if (extension == meshopt_extension) return true;
#endif
  // Those from the second row on only say how a surface or the scene is lit.
  constexpr std::string_view known[] = {"KHR_mesh_quantization",
                                        "KHR_texture_transform",
                                        "EXT_mesh_gpu_instancing",
                                        "KHR_node_visibility",
                                        "KHR_materials_unlit",
                                        "KHR_lights_punctual",
                                        "KHR_materials_pbrSpecularGlossiness",
                                        "KHR_materials_specular",
                                        "KHR_materials_ior",
                                        "KHR_materials_emissive_strength",
                                        "KHR_materials_clearcoat",
                                        "KHR_materials_sheen"};
  return std::ranges::count(known, extension) > 0;
}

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

std::size_t size_of(const JsonValue& object, const std::string& name, i64 most = limits::file_bytes) {
  return object.has(name) ? object[name].integer(0, most) : 0;
}

/// What 1 is stored as, in a normalised accessor.
double full_scale(i64 type) {
  return type == signed_byte ? 127 : type == unsigned_byte ? 255 : type == signed_short ? 32767 : 65535;
}

double read_component(Reader& in, i64 type) {
  switch (type) {
    case real: {
      const double value = in.read<float>();
      if (!(std::abs(value) < largest_number))
        fail("expected finite numbers in its geometry, found {}", value);
      return value;
    }
    case unsigned_int: return in.read<u32>();
    case unsigned_short: return in.read<u16>();
    case signed_short: return in.read<i16>();
    case unsigned_byte: return in.read<u8>();
    case signed_byte: return in.read<i8>();
    default: fail("expected a known component type, found {}", type);
  }
}

}  // namespace

std::optional<JsonValue> extension_of(const JsonValue& object, const std::string& name) {
  if (!object.has("extensions") || !object["extensions"].has(name)) return std::nullopt;
  return object["extensions"][name];
}

std::vector<double> numbers_of(const JsonValue& object, const std::string& name, std::vector<double> usual) {
  if (!object.has(name)) return usual;
  const std::vector<JsonValue> items = object[name].items(count_of(usual));
  for (std::size_t i = 0; i < usual.size(); ++i) usual[i] = items[i].number(-largest_number, largest_number);
  return usual;
}

double number_of(const JsonValue& object, const std::string& name, double usual) {
  return object.has(name) ? object[name].number(-largest_number, largest_number) : usual;
}

std::vector<JsonValue> items_of(const JsonValue& object, const std::string& name) {
  return object.has(name) ? object[name].items() : std::vector<JsonValue>{};
}

std::string name_of(const JsonValue& object) {
  constexpr std::size_t longest = 96;
  return object.has("name") ? encode_utf8(decode_utf8(object["name"].text()).substr(0, longest)) : "";
}

const double* Values::item(std::size_t index) const {
  if (index >= size()) fail("expected one of {} vertices, found number {}", size(), index);
  return &numbers[index * width];
}

Source::Source(ByteView bytes, ReadBeside read_beside) : read_beside_(std::move(read_beside)) {
  const GlbChunks chunks = as_text(bytes).starts_with("glTF") ? split_glb(bytes) : GlbChunks{bytes};
  document_ = parse_json(chunks.json);
  embedded_ = chunks.buffer;
  if (!root()["asset"]["version"].text().starts_with("2.")) root()["asset"]["version"].refuse("glTF 2");
  for (const JsonValue& name : items_of(root(), "extensionsRequired")) {
    if (is_understood(name.text())) continue;
    fail("expected extensions that can be read, found that it requires {}; export it without {}",
         printable(name.text()),
         name.text().find("compression") != std::string::npos ? "compression" : "that");
  }
}

const std::vector<JsonValue>& Source::list(const std::string& name) {
  if (!lists_.contains(name)) lists_[name] = items_of(root(), name);
  return lists_[name];
}

const JsonValue& Source::item(const std::string& name, const JsonValue& index) {
  const std::vector<JsonValue>& items = list(name);
  if (items.empty()) index.refuse(fmt::format("one of its {}, but it has none", name));
  return items[index.integer(0, count_of(items) - 1)];
}

void Source::spend(std::size_t bytes) {
  if ((spent_ += bytes) > most_bytes_read)
    fail("expected at most {} MiB of geometry and pictures, found more; simplify it", most_bytes_read >> 20);
}

Bytes Source::read_uri(const JsonValue& uri) {
  const std::string text = uri.text();
  Bytes bytes;
  if (text.starts_with("data:")) {
    const std::size_t comma = std::min(text.find(";base64,"), text.size());
    std::string kind;
    if (!tinygltf::DecodeDataURI(&bytes, kind, "data:application/octet-stream" + text.substr(comma), 0,
                                 false))
      uri.refuse("base64 data");
  } else {
    std::string path = without_percent_escapes(text);
    std::replace(path.begin(), path.end(), '\\', '/');
    if (path.starts_with('/') || path.find_first_of(std::string_view(":\0", 2)) != std::string::npos)
      uri.refuse("a path from the file's own folder");
    try {
      bytes = read_beside_(path);
    } catch (const Error& error) {
      fail("{}: {}", printable(path), error.what());
    }
  }
  spend(bytes.size());
  return bytes;
}

ByteView Source::buffer(const JsonValue& index) {
  const JsonValue& stored = item("buffers", index);
  if (!stored.has("uri")) return embedded_;
  if (!loaded_.contains(&stored.json())) loaded_[&stored.json()] = read_uri(stored["uri"]);
  return loaded_[&stored.json()];
}

#ifdef POPT_HAVE_MESHOPTIMIZER
Bytes Source::decompress(const JsonValue& compressed) {
  const ByteView packed = Reader(buffer(compressed["buffer"]), size_of(compressed, "byteOffset"))
                              .take(size_of(compressed, "byteLength"));
  const std::size_t count = size_of(compressed, "count", most_accessor_items),
                    stride = compressed["byteStride"].integer(2, 256);
  const std::string mode = compressed["mode"].text(),
                    filter = compressed.has("filter") ? compressed["filter"].text() : "NONE";
  // The library asserts these rather than checking them.
  const bool fits = mode == "ATTRIBUTES" ? stride % 4 == 0 && (filter != "OCTAHEDRAL" || stride <= 8) &&
                                               (filter != "QUATERNION" || stride == 8)
                                         : (stride == 2 || stride == 4) && filter == "NONE" &&
                                               (mode != "TRIANGLES" || count % 3 == 0);
  if (!fits) compressed.refuse("a stride and a count that suit its mode");
  spend(count * stride);
  Bytes plain(count * stride);
  int (*decode)(void*, std::size_t, std::size_t, const u8*, std::size_t) = meshopt_decodeIndexSequence;
  if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
  if (mode == "ATTRIBUTES") decode = meshopt_decodeVertexBuffer;
  if (decode(plain.data(), count, stride, packed.data(), packed.size()) != 0)
    compressed.refuse("data that can be decompressed");
  if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(plain.data(), count, stride);
  if (filter == "QUATERNION") meshopt_decodeFilterQuat(plain.data(), count, stride);
  if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(plain.data(), count, stride);
  return plain;
}
#endif

ByteView Source::view(const JsonValue& index) {
  const JsonValue& stored = item("bufferViews", index);
#ifdef POPT_HAVE_MESHOPTIMIZER
  if (const std::optional<JsonValue> compressed = extension_of(stored, meshopt_extension)) {
    if (!loaded_.contains(&stored.json())) loaded_[&stored.json()] = decompress(*compressed);
    return loaded_[&stored.json()];
  }
#endif
  return Reader(buffer(stored["buffer"]), size_of(stored, "byteOffset")).take(size_of(stored, "byteLength"));
}

Bytes Source::image_bytes(const JsonValue& image) {
  if (image.has("uri")) return read_uri(image["uri"]);
  const ByteView bytes = view(image["bufferView"]);
  spend(bytes.size());
  return to_bytes(bytes);
}

Values Source::values(const JsonValue& index, std::initializer_list<int> widths) {
  static const std::map<std::string, int> shapes{
      {"SCALAR", 1}, {"VEC2", 2}, {"VEC3", 3}, {"VEC4", 4}, {"MAT4", 16}};
  const JsonValue& accessor = item("accessors", index);
  const auto shape = shapes.find(accessor["type"].text());
  if (shape == shapes.end() || std::ranges::count(widths, shape->second) == 0)
    accessor["type"].refuse(fmt::format("a type of {} components", *widths.begin()));
  const std::size_t count = accessor["count"].integer(0, most_accessor_items);
  const i64 type = accessor["componentType"].integer(signed_byte, real);
  const bool normalised = type != real && accessor.has("normalized") && accessor["normalized"].boolean();
  spend(count * shape->second * sizeof(double));
  Values result{shape->second, std::vector<double>(count * shape->second),
                type == real ? 0
                : normalised ? 1 / full_scale(type)
                             : 1};
  const auto read_item = [&](Reader& in, std::size_t at) {
    for (double& number : std::span(result.numbers).subspan(at * result.width, result.width))
      number =
          normalised ? std::max(read_component(in, type) / full_scale(type), -1.0) : read_component(in, type);
  };
  const auto reader = [&](const JsonValue& part) {
    return Reader(view(part["bufferView"]), size_of(part, "byteOffset"));
  };
  if (accessor.has("bufferView")) {
    Reader in = reader(accessor);
    const std::size_t first = in.offset(),
                      stride = size_of(item("bufferViews", accessor["bufferView"]), "byteStride", 256);
    for (std::size_t i = 0; i < count; ++i) {
      if (stride > 0) in.seek(first + i * stride);
      read_item(in, i);
    }
  }
  if (!accessor.has("sparse")) return result;
  const JsonValue sparse = accessor["sparse"];
  Reader places = reader(sparse["indices"]), in = reader(sparse["values"]);
  const i64 place_type = sparse["indices"]["componentType"].integer(unsigned_byte, unsigned_int);
  for (i64 left = sparse["count"].integer(0, static_cast<i64>(count)); left > 0; --left) {
    const auto at = static_cast<std::size_t>(static_cast<i64>(read_component(places, place_type)));
    result.item(at);
    read_item(in, at);
  }
  return result;
}

}  // namespace popt::gltf
