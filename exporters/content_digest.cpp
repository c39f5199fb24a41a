#include "exporters/content_digest.hpp"

#include "exporters/json.hpp"
#include "formats/png.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

/// Digests JSON as it is parsed. An object's members are summed, so their order does not matter.
class JsonDigester {
 public:
  u64 result() const { return open_.front().state; }

  bool null() { return add('n', 0); }
  bool boolean(bool value) { return add('b', value ? 1 : 0); }
  bool number_integer(i64 value) { return number_float(static_cast<double>(value), {}); }
  bool number_unsigned(u64 value) { return number_float(static_cast<double>(value), {}); }
  bool number_float(double value, std::string_view) { return add('d', std::bit_cast<u64>(value + 0.0)); }
  bool string(const std::string& value) { return add('s', short_digest_of(as_bytes(value))); }
  static bool binary(const Json::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(true); }
  bool start_array(std::size_t) { return open(false); }
  bool end_object() { return close('o'); }
  bool end_array() { return close('a'); }
  bool key(const std::string& name) {
    open_.back().key = short_digest_of(as_bytes(name));
    return true;
  }
  static bool parse_error(std::size_t offset, const std::string&, const std::exception&) {
    fail("expected JSON, found a syntax error at offset {}", offset);
  }

 private:
  struct Container {
    bool is_object = false;
    u64 state = 0, key = 0;
  };

  bool add(u64 tag, u64 value) {
    Container& top = open_.back();
    const u64 item = short_digest_of(memory_of(std::array{tag, value, top.is_object ? top.key : top.state}));
    top.state = top.is_object ? top.state + item : item;
    return true;
  }
  bool open(bool is_object) {
    if (count_of(open_) > limits::json_depth)
      fail("expected JSON nested at most {} deep, found more", limits::json_depth);
    open_.push_back({is_object});
    return true;
  }
  bool close(u64 tag) {
    const u64 state = open_.back().state;
    open_.pop_back();
    return add(tag, state);
  }

  std::vector<Container> open_{1};
};

std::string png_digest(ByteView bytes) {
  const std::vector<Picture> frames = parse_png_frames(bytes);
  const std::size_t height = frames[0].size.height;
  std::vector<u64> rows(frames.size() * height);
  for (std::size_t i = 0; i < frames.size(); ++i)
    digest_rows(frames[i], frames[i].data.data(), frames[i].size.height, &rows[i * height]);
  return picture_digest(frames[0], rows);
}

}  // namespace

std::string picture_digest(const PictureLayout& layout, std::span<const u64> row_digests) {
  Writer out;
  out(layout.size.width, layout.size.height, static_cast<u8>(layout.type), memory_of(layout.palette),
      row_digests);
  return digest_of(out.bytes);
}

void digest_rows(const PictureLayout& layout, const u8* rows, int count, u64* row_digests) {
  for (int y = 0; y < count; ++y)
    row_digests[y] = short_digest_of({rows + y * layout.row_bytes(), layout.row_bytes()});
}

std::string json_digest(std::string_view text) {
  JsonDigester digester;
  Json::sax_parse(text, &digester);
  return digest_of(memory_of(std::array{digester.result()}));
}

GlbChunks split_glb(ByteView glb) {
  Reader in(glb);
  if (as_text(in.take(4)) != "glTF") fail("expected a binary glTF file, found another signature");
  in.take(8);
  const auto chunk = [&] {
    const u32 size = in.read<u32>();
    in.take(4);
    return in.take(size);
  };
  return {chunk(), in.remaining() > 0 ? chunk() : ByteView{}};
}

std::string glb_digest(ByteView glb, std::span<const std::string> image_digests) {
  const auto [text, buffer] = split_glb(glb);
  Json document = parse_json(text);
  try {
    std::map<std::size_t, std::size_t> image_in_view;
    for (const Json& image : document.value("images", Json::array()))
      image_in_view.emplace(image.at("bufferView"), image_in_view.size());
    std::string parts;
    std::size_t index = 0;
    for (const Json& view : document.value("bufferViews", Json::array())) {
      const ByteView data =
          Reader(buffer, view.value("byteOffset", std::size_t{0})).take(view.at("byteLength"));
      const auto image = image_in_view.find(index++);
      parts += image == image_in_view.end() ? digest_of(data)
               : image_digests.empty()      ? png_digest(data)
                                            : image_digests[image->second];
    }
    // Offsets and lengths depend on how well the pictures compress.
    document.erase("bufferViews");
    document.erase("buffers");
    return digest_of(as_bytes(parts + json_digest(document.dump())));
  } catch (const Json::exception& error) {
    fail("expected glTF with its pictures inside, found: {}", error.what());
  }
}

std::string content_digest(std::string_view path, ByteView bytes) {
  const std::string_view extension = path.substr(path.rfind('.') + 1);
  if (extension == "png") return png_digest(bytes);
  if (extension == "glb") return glb_digest(bytes);
  if (extension == "json" || extension == "gltf") return json_digest(decode_text_file(bytes));
  if (extension == "txt" || extension == "gpl" || extension == "fnt" || extension == "html")
    return digest_of(as_bytes(decode_text_file(bytes)));
  return digest_of(bytes);
}

Product binary_product(Bytes bytes) {
  std::string digest = digest_of(bytes);
  return {std::move(bytes), std::move(digest)};
}

Product text_product(std::string_view text) {
  return {to_bytes(as_bytes(text)), content_digest(".txt", as_bytes(text))};
}

Product json_text_product(std::string_view text) { return {to_bytes(as_bytes(text)), json_digest(text)}; }

}  // namespace popt
