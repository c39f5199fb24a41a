#include "exporters/files/content_digest.hpp"

#include "exporters/files/json_stream.hpp"
#include "exporters/files/png_writer.hpp"
#include "formats/png.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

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
  digester.add_text(text);
  return digester.result();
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
  return glb_digest(parse_json(text), buffer, image_digests);
}

std::string glb_digest(Json document, ByteView buffer, std::span<const std::string> image_digests) {
  try {
    std::map<std::size_t, std::size_t> image_in_view;
    for (const Json& image : document.value("images", Json::array()))
      image_in_view.emplace(image.at("bufferView"), image_in_view.size());
    std::string parts;
    std::size_t index = 0;
    for (const Json& view : document["bufferViews"]) {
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
    JsonDigester digester;
    digester.add_value(document);
    return digest_of(as_bytes(parts + digester.result()));
  } catch (const Json::exception& error) {
    fail("expected glTF with its pictures inside, found: {}", error.what());
  }
}

std::string content_digest(std::string_view path, ByteView bytes) {
  const std::string_view extension = path.substr(path.rfind('.') + 1);
  if (extension == "png") return png_digest(bytes);
  if (extension == "glb") return glb_digest(bytes);
  if (extension == "json" || extension == "gltf") return json_digest(decode_text_file(bytes));
  if (extension == "txt" || extension == "gpl" || extension == "fnt" || extension == "xml" ||
      extension == "scr" || extension == "html")
    return digest_of(as_bytes(decode_text_file(bytes)));
  return digest_of(bytes);
}

Product copied_product(std::string_view path, Bytes bytes) {
  Product product{{}, content_digest(path, bytes)};
  // The header says whether it is indexed, which spares decoding the others again.
  constexpr std::size_t colour_type_offset = 25;
  if (path.ends_with(".png") && bytes.at(colour_type_offset) == 3)
    product.looks = encode_png(parse_png(bytes), Compression::digest_only).looks;
  product.bytes = std::move(bytes);
  return product;
}

Product binary_product(Bytes bytes) {
  std::string digest = digest_of(bytes);
  return {std::move(bytes), std::move(digest)};
}

Product text_product(std::string_view text) {
  return {to_bytes(as_bytes(text)), content_digest(".txt", as_bytes(text))};
}

Product json_text_product(std::string_view text) { return {to_bytes(as_bytes(text)), json_digest(text)}; }

std::string stored_digest(const fs::path& folder, const std::string& path) {
  try {
    return content_digest(path, read_file(folder / path_from(path)));
  } catch (const Error&) {
    return "";
  }
}

}  // namespace popt
