#include "exporters/assets/scripts/scripts.hpp"
#include "exporters/files/content_digest.hpp"
#include "formats/script/attributes.hpp"
#include "formats/script/names.hpp"
#include "formats/script/script.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// With the line ends of Windows, where the world editor is.
Product script_product(ByteView bytes) {
  std::string text;
  for (const char c : decompile_script(parse_script(bytes)).text)
    text += c == '\n' ? "\r\n" : std::string(1, c);
  return text_product(text);
}

Product attributes_product(ByteView bytes) {
  const ComputerAttributes stored = parse_computer_attributes(bytes);
  Json json{{"name", field_text(stored.name)}};
  visit_attribute_numbers(stored, [&](const char* key, const auto& value) { json[key] = value; });
  for (int i = 0; i < script::attribute_count; ++i)
    json["attributes"][script::internal_name(script::first_attribute + i)] = stored.attributes[i];
  Product product = json_product(json);
  product.title = field_text(stored.name);
  return product;
}

}  // namespace

void plan_scripts(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::script))
    plan.add({{plan.claim("scripts", *file) + ".scr", "script",
               [file](Game& game) { return game.parse(*file, script_product); }}});
  for (const GameFile* file : plan.inputs(Format::computer_attributes))
    plan.add({{plan.claim("scripts", *file) + ".json", "data",
               [file](Game& game) { return game.parse(*file, attributes_product); }}});
}

}  // namespace popt
