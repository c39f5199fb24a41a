#include "exporters/pipeline/manifest.hpp"

#include "exporters/files/json.hpp"
#include "exporters/files/json_stream.hpp"
#include "formats/level.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

Json options_json(const ExtractOptions& options) {
  return {{"only", options.only},
          {"theme", options.theme != 0 ? Json(std::string(1, options.theme)) : Json()},
          {"bare", options.bare},
          {"in_play", options.in_play},
          {"center", name_or_null(options.center)},
          {"tribe", options.tribe},
          {"stage", options.stage},
          {"scale", options.scale},
          {"gltf", options.text_gltf},
          {"split", options.split},
          {"compression", options.compression == Compression::small ? "small" : "fast"}};
}

std::string optional_text(const JsonValue& object, const std::string& key) {
  return object.has(key) ? object[key].text() : "";
}

std::vector<JsonValue> optional_items(const JsonValue& object, const std::string& key) {
  return object.has(key) ? object[key].items() : std::vector<JsonValue>{};
}

std::vector<std::string> optional_texts(const JsonValue& object, const std::string& key) {
  std::vector<std::string> texts;
  for (const JsonValue& item : optional_items(object, key)) texts.push_back(item.text());
  return texts;
}

ExtractOptions parse_options(const JsonValue& json) {
  ExtractOptions options{.only = optional_texts(json, "only"), .center = optional_text(json, "center")};
  if (json.has("theme")) {
    const std::string theme = json["theme"].text();
    if (theme.size() != 1 || theme_letters.find(theme) == std::string_view::npos)
      json["theme"].refuse("a theme, 0-9 or a-z");
    options.theme = theme[0];
  }
  if (json.has("bare")) options.bare = json["bare"].boolean();
  if (json.has("in_play")) options.in_play = json["in_play"].boolean();
  if (json.has("tribe")) options.tribe = static_cast<int>(json["tribe"].integer(-1, 7));
  if (json.has("stage")) options.stage = static_cast<int>(json["stage"].integer(0, 4));
  if (json.has("scale")) options.scale = json["scale"].number(1e-6, 1e6);
  if (json.has("gltf")) options.text_gltf = json["gltf"].boolean();
  if (json.has("split")) options.split = json["split"].boolean();
  if (optional_text(json, "compression") == "small") options.compression = Compression::small;
  return options;
}

std::string contained_path(const JsonValue& value) {
  std::string path = value.text();
  for (const std::string_view part : split(path, '/')) {
    if (part.empty() || part == ".." ||
        part.find_first_of(std::string_view("\\:\0", 3)) != std::string_view::npos) {
      value.refuse("a path inside the extraction");
    }
  }
  return path;
}

void write_texts(JsonStream& out, std::string_view key, const std::vector<std::string>& texts) {
  out.key(key).open_array();
  for (const std::string& text : texts) out.string(text);
  out.close();
}

void write_input(JsonStream& out, const InputRecord& input) {
  out.open_object()
      .key("path")
      .string(input.path)
      .key("size")
      .number(static_cast<i64>(input.size))
      .key("digest");
  (input.digest.empty() ? out.null() : out.string(input.digest))
      .key("format")
      .string(input.format)
      .key("status")
      .string(input.status);
  if (!input.reason.empty()) out.key("reason").string(input.reason);
  out.close();
}

void write_output(JsonStream& out, const OutputRecord& output) {
  out.open_object().key("path").string(output.path).key("kind").string(output.kind);
  write_texts(out, "sources", output.sources);
  out.key("digest").string(output.digest);
  if (!output.looks.empty()) out.key("looks").string(output.looks);
  if (!output.checksum.empty()) out.key("checksum").string(output.checksum);
  if (!output.facts.empty()) out.key("facts").string(output.facts);
  if (!output.title.empty()) out.key("title").string(output.title);
  if (!output.settings.empty()) {
    out.key("options").open_object();
    for (const auto& [name, value] : output.settings) out.key(name).string(value);
    out.close();
  }
  if (!output.absent.empty()) write_texts(out, "absent", output.absent);
  if (!output.made_from.empty()) {
    out.key("made_from").open_array();
    for (const InputRecord& input : output.made_from) write_input(out, input);
    out.close();
  }
  if (!output.version.empty()) out.key("version").string(output.version);
  out.key("fingerprint").string(output.fingerprint).close();
}

InputRecord parse_input(const JsonValue& json) {
  return {json["path"].text(),           static_cast<u64>(json["size"].integer(0, i64{1} << 53)),
          optional_text(json, "digest"), optional_text(json, "format"),
          optional_text(json, "status"), optional_text(json, "reason")};
}

OutputRecord parse_output(const JsonValue& json, const std::string& version) {
  OutputRecord output{contained_path(json["path"]),    optional_text(json, "kind"),
                      optional_texts(json, "sources"), json["digest"].text(),
                      optional_text(json, "title"),    {},
                      optional_texts(json, "absent"),  optional_text(json, "fingerprint")};
  if (json.has("options")) {
    for (const auto& [name, value] : json["options"].members()) output.settings[name] = value.text();
  }
  output.looks = optional_text(json, "looks");
  output.facts = optional_text(json, "facts");
  output.checksum = optional_text(json, "checksum");
  for (const JsonValue& input : optional_items(json, "made_from"))
    output.made_from.push_back(parse_input(input));
  output.version = json.has("version") ? json["version"].text() : version;
  if (output.version == tool_version()) output.version.clear();
  return output;
}

}  // namespace

std::string_view tool_version() { return POPT_VERSION; }

std::string encode_manifest(const Manifest& manifest) {
  JsonStream out(200 * manifest.inputs.size() + 300 * manifest.outputs.size());
  out.open_object()
      .key("schema")
      .number(Manifest::schema)
      .key("tool")
      .string(fmt::format("popt-extract {}", tool_version()));
  out.key("options").json(format_json(options_json(manifest.options), 0));
  out.key("inputs").open_array();
  for (const auto& [path, input] : manifest.inputs) write_input(out, input);
  out.close().key("outputs").open_array();
  std::map<Problem, std::vector<std::string>> affected;
  for (const auto& [path, output] : manifest.outputs) {
    write_output(out, output);
    for (const Problem& problem : output.problems) affected[problem].push_back(path);
  }
  out.close().key("leftovers").open_array();
  for (const auto& [path, digest] : manifest.leftovers) {
    if (manifest.leftover_records.contains(path)) {
      write_output(out, manifest.leftover_records.at(path));
    } else {
      out.open_object().key("path").string(path).key("digest").string(digest).close();
    }
  }
  out.close().key("problems").open_array();
  for (const Problem& problem : manifest.problems) {
    out.open_object()
        .key("file")
        .string(problem.file)
        .key("severity")
        .string(severity_name(problem.severity))
        .key("message")
        .string(problem.message);
    write_texts(out, "outputs", affected[problem]);
    out.close();
  }
  return std::string(as_text(out.close().close().finish().bytes));
}

Manifest parse_manifest(ByteView bytes) {
  const Json document = parse_json(bytes);
  const JsonValue json(document);
  if (json["schema"].as<int>() != Manifest::schema)
    json["schema"].refuse("1 (a later schema needs a later popt-extract)");
  Manifest manifest;
  if (json.has("options")) manifest.options = parse_options(json["options"]);
  for (const JsonValue& input : optional_items(json, "inputs"))
    manifest.inputs[input["path"].text()] = parse_input(input);
  const std::string tool = optional_text(json, "tool"), version = tool.substr(tool.rfind(' ') + 1);
  for (const JsonValue& output : json["outputs"].items())
    manifest.outputs[output["path"].text()] = parse_output(output, version);
  for (const JsonValue& file : optional_items(json, "leftovers")) {
    OutputRecord record = parse_output(file, version);
    manifest.leftovers[record.path] = record.digest;
    if (file.has("sources")) manifest.leftover_records[file["path"].text()] = std::move(record);
  }
  for (const JsonValue& entry : optional_items(json, "problems")) {
    const Problem problem{entry["file"].text(), entry["message"].text(),
                          entry["severity"].text() == "error" ? Severity::error : Severity::warning};
    manifest.problems.insert(problem);
    for (const std::string& path : optional_texts(entry, "outputs")) {
      if (manifest.outputs.contains(path)) manifest.outputs[path].problems.insert(problem);
    }
  }
  return manifest;
}

std::string encode_record(const OutputRecord& record) {
  JsonStream out(1024);
  write_output(out, record);
  return std::string(as_text(out.finish().bytes));
}

OutputRecord parse_record(ByteView bytes) { return parse_output(JsonValue(parse_json(bytes)), ""); }

Manifest read_manifest(const fs::path& path) {
  try {
    return parse_manifest(read_file(path));
  } catch (const Error& error) {
    throw UsageError(fmt::format("{}: {}", path_text(path), error.what()));
  }
}

}  // namespace popt
