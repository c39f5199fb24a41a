#include "exporters/assets/common/json_fields.hpp"
#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/scripts/scripts.hpp"
#include "formats/script/attributes.hpp"
#include "formats/script/names.hpp"
#include "formats/script/script.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// The game file that a file of `scripts/` stands for.
struct ScriptFile {
  ScriptFile(Workbench& bench, const std::string& path, std::string_view format)
      : source(bench.source(path, format)) {
    const std::string file = path.substr(path.find('/') + 1);
    name = source != nullptr ? file_name_of(*source) : file.substr(0, file.find('.')) + ".dat";
    if (source == nullptr &&
        (!glob_matches("cp???[0-9][0-9][0-9].dat", name) || GameFile{.name = name}.number() > 255))
      bench.warn(
          path,
          fmt::format("is packed as {}, but a level can name only numbers of three digits up to 255", name));
  }

  const InputRecord* source;
  std::string name;
};

void pack_script(Workbench& bench, const std::string& path) {
  const ScriptFile file(bench, path, "computer-script");
  const CompiledScript compiled = bench.read(path, compile_script);
  for (const std::string& warning : bench.changed(path) ? compiled.warnings : std::vector<std::string>{})
    bench.warn(path, warning);
  Bytes bytes = encode_script(compiled.script);
  // Other compilers number the fields in an order of their own, which the text does not hold.
  const std::optional<Script> stored =
      file.source != nullptr ? parse_original(bench, file.name, parse_script) : std::nullopt;
  if (stored && decompile_script(*stored).text == decompile_script(compiled.script).text)
    bytes = encode_script(*stored);
  bench.add_from(path, "levels/" + file.name, std::move(bytes), file.source);

  const std::string attributes = "cpatr" + file.name.substr(5),
                    json = "scripts/" + GameFile{.name = attributes}.stem() + ".json";
  if (file.source == nullptr && !bench.exists(json) && bench.game.install().find(attributes) == nullptr)
    bench.warn(
        path,
        fmt::format(
            "expected {} beside it, without which the game gives up the level, found none; copy another",
            json));
}

void pack_attributes(Workbench& bench, const std::string& path) {
  const ScriptFile file(bench, path, "computer-attributes");
  ComputerAttributes stored =
      parse_original(bench, file.name, parse_computer_attributes).value_or(ComputerAttributes{});
  bench.read_json(path, [&](const JsonValue& json) {
    json.with("name", [&](const JsonValue& value) { read_text_field(value, stored.name); });
    visit_attribute_numbers(stored, [&](const char* key, auto& field) { read_numbers(json, key, field); });
    json.with("attributes", [&](const JsonValue& values) {
      const auto before = stored.attributes;
      for (int i = 0; i < script::attribute_count; ++i)
        read_numbers(values, script::internal_name(script::first_attribute + i).c_str(),
                     stored.attributes[i]);
      if (stored.attributes != before && file.source != nullptr)
        values.warn("are packed, but the game clears them on loading; SET them in the script instead");
    });
  });
  bench.add_from(path, "levels/" + file.name, encode_computer_attributes(stored), file.source);
}

}  // namespace

void pack_scripts(Workbench& bench) {
  for (const std::string& path : bench.files_in("scripts/")) {
    // Notepad adds .txt, and the world editor opens it too.
    if (path.starts_with("scripts/cpscr") && (path.ends_with(".scr") || path.ends_with(".txt")))
      bench.pack_asset({path}, [&] { pack_script(bench, path); });
    if (path.starts_with("scripts/cpatr") && path.ends_with(".json"))
      bench.pack_asset({path}, [&] { pack_attributes(bench, path); });
  }
}

}  // namespace popt
