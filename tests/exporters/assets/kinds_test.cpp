#include "exporters/assets/kinds.hpp"

#include "exporters/api/popt.hpp"
#include "exporters/pipeline/upgrade.hpp"
#include "tests/support.hpp"

namespace {

void check_every_output_has_a_rule(const Install& install) {
  for (const ExtractOptions& options : {ExtractOptions{}, ExtractOptions{.text_gltf = true, .split = true}}) {
    const std::vector<std::string> paths = list_outputs(install, options);
    CHECK(paths.size() > 200);
    for (const std::string& path : paths) CHECK_MESSAGE(rule_for(path) != nullptr, path);
  }
}

}  // namespace

TEST_CASE("each rule has an importer or says what to edit instead") {
  for (const AssetKind* kind : asset_kinds()) {
    for (const OutputRule& rule : kind->outputs) {
      CAPTURE(rule.pattern);
      CHECK((rule.importer != nullptr) == rule.instead.empty());
      CHECK(rule.pattern.starts_with(std::string(kind->folder) + '/'));
      CHECK_FALSE(is_earlier_version(tool_version(), rule.revised));
    }
  }
}

TEST_CASE("every output of the sample game has a rule") { check_every_output_has_a_rule(sample().install()); }

CORPUS_CASE("every output of a real game has a rule") { check_every_output_has_a_rule(winter().install()); }
