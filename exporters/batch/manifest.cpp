#include "exporters/batch/manifest.hpp"

#include "exporters/json.hpp"
#include "formats/level.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

Json options_json(const ExtractOptions& options) {
  return {{"only", options.only},
          {"theme", options.theme != 0 ? Json(std::string(1, options.theme)) : Json()},
          {"bare", options.bare},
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

Json output_json(const OutputRecord& output) {
  Json json{
      {"path", output.path}, {"kind", output.kind}, {"sources", output.sources}, {"digest", output.digest}};
  if (!output.title.empty()) json["title"] = output.title;
  if (!output.settings.empty()) json["options"] = output.settings;
  if (!output.absent.empty()) json["absent"] = output.absent;
  json["fingerprint"] = output.fingerprint;
  return json;
}

OutputRecord parse_output(const JsonValue& json) {
  OutputRecord output{contained_path(json["path"]),    optional_text(json, "kind"),
                      optional_texts(json, "sources"), json["digest"].text(),
                      optional_text(json, "title"),    {},
                      optional_texts(json, "absent"),  optional_text(json, "fingerprint")};
  if (json.has("options")) {
    for (const auto& [name, value] : json["options"].members()) output.settings[name] = value.text();
  }
  return output;
}

}  // namespace

std::string_view tool_version() { return POPT_VERSION; }

std::string encode_manifest(const Manifest& manifest) {
  Json inputs = Json::array(), outputs = Json::array(), leftovers = Json::array(), problems = Json::array();
  for (const auto& [path, input] : manifest.inputs) {
    inputs.push_back({{"path", path},
                      {"size", input.size},
                      {"digest", name_or_null(input.digest)},
                      {"format", input.format},
                      {"status", input.status}});
    if (!input.reason.empty()) inputs.back()["reason"] = input.reason;
  }
  std::map<Problem, std::vector<std::string>> affected;
  for (const auto& [path, output] : manifest.outputs) {
    outputs.push_back(output_json(output));
    for (const Problem& problem : output.problems) affected[problem].push_back(path);
  }
  for (const auto& [path, digest] : manifest.leftovers)
    leftovers.push_back({{"path", path}, {"digest", digest}});
  for (const Problem& problem : manifest.problems) {
    problems.push_back({{"file", problem.file},
                        {"severity", severity_name(problem.severity)},
                        {"message", problem.message},
                        {"outputs", affected[problem]}});
  }
  Json json{{"schema", Manifest::schema},
            {"tool", fmt::format("popt-extract {}", tool_version())},
            {"options", options_json(manifest.options)}};
  json["inputs"] = std::move(inputs);
  json["outputs"] = std::move(outputs);
  json["leftovers"] = std::move(leftovers);
  json["problems"] = std::move(problems);
  return format_json(json);
}

Manifest parse_manifest(ByteView bytes) {
  const Json document = parse_json(bytes);
  const JsonValue json(document);
  if (json["schema"].as<int>() != Manifest::schema)
    json["schema"].refuse("1 (a later schema needs a later popt-extract)");
  Manifest manifest;
  if (json.has("options")) manifest.options = parse_options(json["options"]);
  for (const JsonValue& input : optional_items(json, "inputs")) {
    const std::string path = input["path"].text();
    manifest.inputs[path] = {path,
                             static_cast<u64>(input["size"].integer(0, i64{1} << 53)),
                             optional_text(input, "digest"),
                             optional_text(input, "format"),
                             optional_text(input, "status"),
                             optional_text(input, "reason")};
  }
  for (const JsonValue& output : json["outputs"].items())
    manifest.outputs[output["path"].text()] = parse_output(output);
  for (const JsonValue& file : optional_items(json, "leftovers"))
    manifest.leftovers[contained_path(file["path"])] = file["digest"].text();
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

Manifest read_manifest(const fs::path& path) {
  try {
    return parse_manifest(read_file(path));
  } catch (const Error& error) {
    throw UsageError(fmt::format("{}: {}", path_text(path), error.what()));
  }
}

}  // namespace popt
