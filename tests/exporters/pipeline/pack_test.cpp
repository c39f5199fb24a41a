#include <unistd.h>

#include "exporters/api/popt.hpp"
#include "exporters/assets/kinds.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/png_writer.hpp"
#include "formats/png.hpp"
#include "tests/support.hpp"

namespace {

/// The last small whole number, which is seldom one that only describes the file.
Json* last_number(Json& json) {
  if (json.is_number_integer() && json >= 0) return &json;
  Json* last = nullptr;
  for (auto item = json.begin(); json.is_structured() && item != json.end(); ++item) {
    if (Json* found = last_number(*item)) last = found;
  }
  return last;
}

Bytes with_first_node_raised(ByteView text) {
  Json json = parse_json(text);
  json["nodes"][0]["translation"] = {0, 0.5, 0};
  return to_bytes(as_bytes(json.dump()));
}

/// Some edit that a person might make to a file of this type.
Bytes edited(const std::string& path, Bytes bytes) {
  if (path.ends_with(".png")) {
    Picture picture = parse_png(bytes);
    const int step = bytes_per_pixel(picture.type);
    for (std::size_t i = 0; i + step < picture.data.size() / 2; i += step)
      std::swap_ranges(&picture.data[i], &picture.data[i + step],
                       &picture.data[picture.data.size() - step - i]);
    picture.data[step - 1] ^= 1;
    return encode_png(picture, Compression::fast).bytes;
  }
  if (path.ends_with(".json")) {
    Json json = parse_json(bytes);
    Json& number = *last_number(json);
    number = number.get<i64>() ^ 1;
    return to_bytes(as_bytes(json.dump()));
  }
  if (path.ends_with(".gltf")) return with_first_node_raised(bytes);
  if (path.ends_with(".glb")) {
    const GlbChunks chunks = split_glb(bytes);
    const Bytes text = with_first_node_raised(chunks.json);
    Writer out;
    out(as_bytes("glTF"), u32{2}, u32{0}, static_cast<u32>(text.size()), as_bytes("JSON"), text,
        static_cast<u32>(chunks.buffer.size()), u32{0x4E4942}, chunks.buffer);
    return out.bytes;
  }
  if (path.ends_with(".gpl")) {
    bytes.at(as_text(bytes).rfind('\t') - 1) ^= 1;
    return bytes;
  }
  const std::size_t digit = as_text(bytes).find_last_of("12345678");
  bytes.at(digit != std::string_view::npos ? digit : bytes.size() / 2) ^= 1;
  return bytes;
}

}  // namespace

TEST_CASE("an edit to an output of every rule of every kind is packed or named") {
  const fs::path folder = fs::temp_directory_path() / fmt::format("popt-kinds-{}", getpid()),
                 work = folder / "work";
  // The second run leaves the first one's binary glTF behind, so that the folder has both forms.
  const Manifest first = extract(sample().install(), {}, work).manifest;
  Manifest manifest = extract(sample().install(), {.text_gltf = true, .split = true}, work).manifest;
  manifest.outputs.insert(first.outputs.begin(), first.outputs.end());
  std::vector<const OutputRule*> rules{rule_for("index.html")};
  for (const AssetKind* kind : asset_kinds()) {
    for (const OutputRule& rule : kind->outputs) rules.push_back(&rule);
  }
  for (const OutputRule* rule : rules) {
    const auto output = std::ranges::find_if(
        manifest.outputs, [&](const auto& entry) { return rule_for(entry.first) == rule; });
    CHECK_MESSAGE(output != manifest.outputs.end(), "the sample game has no ", rule->pattern);
    if (output == manifest.outputs.end()) continue;
    const std::string& path = output->first;
    CAPTURE(path);
    const Bytes before = read_file(work / path);
    write_file(work / path, edited(path, before));
    const PackResult result = pack({work, folder / "mod", {POPT_SAMPLE_GAME}});
    const auto named = std::ranges::find(result.problems, path, &Problem::file);
    if (rule->importer == nullptr) {
      REQUIRE(named != result.problems.end());
      CHECK(named->message.find(rule->instead) != std::string::npos);
      CHECK(result.written.empty());
    } else {
      const bool packed = result.packed == std::vector{path} && !result.written.empty();
      // A blind edit to JSON may be to a part that only describes the file.
      CHECK((packed || (path.ends_with(".json") && named != result.problems.end())));
    }
    write_file(work / path, before);
  }
  CHECK_FALSE(pack({work, folder / "mod", {POPT_SAMPLE_GAME}}).found_changes);
  CHECK(fs::is_empty(folder / "mod"));
  fs::remove_all(folder);
}
