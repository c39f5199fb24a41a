#include "exporters/pipeline/upgrade.hpp"

#include "tests/support.hpp"

namespace {

const std::string old_output = "themes/c/sky.png", new_output = "themes/c/disp.png";

/// Every rule counts as corrected since version 0.0.1, and this one has stood since 0.1.0.
Manifest manifest_of(const std::string& version) {
  return {.inputs = {{"a.dat", {"a.dat", 1, "1"}}, {"b.dat", {"b.dat", 1, "2"}}},
          .outputs = {{old_output,
                       {.path = old_output, .sources = {"a.dat"}, .digest = version, .version = version}}}};
}

/// How many differences and notes there are.
std::pair<int, int> outcome(const Manifest& found, const Manifest& expected) {
  const Verification result = verify_game(found, &expected);
  return {count_of(result.differences), count_of(result.notes)};
}

const std::pair<int, int> caught{1, 0}, noted{0, 1};

}  // namespace

TEST_CASE("versions are compared by their numbers") {
  CHECK(is_earlier_version("0.9.0", "0.10.0"));
  CHECK(is_earlier_version("0.1.0", ""));
  CHECK_FALSE(is_earlier_version("99.0.0", ""));
}

TEST_CASE("a corrected output is a note only while its inputs and options are unchanged") {
  Manifest found = manifest_of(""), expected = manifest_of("0.0.1");
  CHECK(outcome(found, expected) == noted);
  CHECK(outcome(found, manifest_of("0.1.0")) == caught);
  CHECK(outcome(found, manifest_of("99.0.0")) == caught);

  found.inputs["@game/c.dat"] = {"@game/c.dat", 1, "3"};
  found.outputs[old_output].sources.emplace_back("@game/c.dat");
  CHECK(outcome(found, expected) == noted);
  SUBCASE("a changed file") { found.inputs["a.dat"].digest = "9"; }
  SUBCASE("a companion that was missing") { expected.outputs[old_output].absent = {"c.dat"}; }
  SUBCASE("another option") { found.outputs[old_output].settings["theme"] = "1"; }
  CHECK(outcome(found, expected) == caught);
}

TEST_CASE("an added output is a note only while its inputs are unchanged") {
  Manifest found = manifest_of(""), expected = manifest_of("0.1.0");
  found.outputs[old_output].digest = "0.1.0";
  found.outputs[new_output] = {.path = new_output, .sources = {"b.dat"}};
  CHECK(outcome(found, expected) == noted);
  SUBCASE("a changed file") { found.inputs["b.dat"].digest = "9"; }
  SUBCASE("a new file") { expected.inputs.erase("b.dat"); }
  SUBCASE("an unread file of another size") { expected.inputs["b.dat"] = {"b.dat", 2}; }
  SUBCASE("an option that adds files") { found.options.split = true; }
  SUBCASE("the same version") { expected.outputs[old_output].version.clear(); }
  CHECK(outcome(found, expected) == caught);
}
