#include "exporters/files/content_digest.hpp"
#include "tests/support.hpp"

TEST_CASE("a JSON digest ignores layout and key order, and nothing else") {
  const std::string digest = json_digest(R"({"a": [1, 2], "b": {"c": null}})");
  CHECK(json_digest(R"({"b":{"c":null},"a":[1.0,2]})") == digest);
  for (const char* other : {R"({"a": [2, 1], "b": {"c": null}})", R"({"b": [1, 2], "a": {"c": null}})",
                            R"({"a": [1, [2]], "b": {"c": null}})"}) {
    CHECK(json_digest(other) != digest);
  }
}

TEST_CASE("a value has the digest of its text") {
  const Json values = {nullptr,
                       true,
                       -3,
                       u64{1} << 63,
                       0.1,
                       -0.0,
                       1e300,
                       0.1F,
                       std::nan(""),
                       "",
                       "a\"\\\n\x7F",
                       "\xC3\xA9",
                       "not \xFF UTF-8",
                       Json::array(),
                       Json::object(),
                       {{"\xFF", {1, {{"b", 2}}}}}};
  for (const Json& value : values) {
    const Product product = json_product(value);
    CHECK(product.digest == content_digest("a.json", product.bytes));
  }
}

TEST_CASE("a repeated key is noted, and the last one holds, however many keys come before") {
  for (int repeated = 0; repeated < 30; ++repeated) {
    std::string text = "{";
    for (int i = 0; i < 30; ++i) text += fmt::format(R"("k{}": 0, )", i);
    std::vector<std::string> noted;
    const Json json = parse_json_noting(as_bytes(fmt::format(R"({}"k{}": 1}})", text, repeated)), noted);
    CHECK(noted == std::vector{fmt::format("k{}", repeated)});
    CHECK(json.size() == 30);
    CHECK(*std::next(json.begin(), repeated) == 1);
  }
}
