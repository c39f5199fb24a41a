#include "exporters/files/json.hpp"

#include "exporters/files/content_digest.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

std::string one_line_json(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_json(std::string& text, const Json& value, int depth, int open_depth) {
  const bool numbers = value.is_array() && !value.empty() && value.front().is_number();
  if (!value.is_structured() || value.empty() || depth >= open_depth || numbers) {
    text += one_line_json(value);
    return;
  }
  text += value.is_object() ? '{' : '[';
  for (auto item = value.begin(); item != value.end(); ++item) {
    text += item == value.begin() ? "\n" : ",\n";
    text.append(std::size_t{2} * (depth + 1), ' ');
    if (value.is_object()) text += one_line_json(item.key()) + ": ";
    append_json(text, *item, depth + 1, open_depth);
  }
  text += '\n';
  text.append(std::size_t{2} * depth, ' ');
  text += value.is_object() ? '}' : ']';
}

/// Copying and printing a document recurse, so its depth is bounded before it is built.
void check_json_depth(std::string_view text) {
  int depth = 0;
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted && c == '\\') ++i;
    if (!quoted && (c == ']' || c == '}')) --depth;
    if (!quoted && (c == '[' || c == '{') && ++depth > limits::json_depth) {
      fail("expected JSON nested at most {} deep, found more at offset {}", limits::json_depth, i);
    }
  }
}

}  // namespace

std::string format_json(const Json& value, int open_depth) {
  std::string text;
  append_json(text, value, 0, open_depth);
  return text + '\n';
}

Product json_product(const Json& value, int open_depth) {
  return json_text_product(format_json(value, open_depth));
}

Json parse_json(ByteView bytes) {
  const std::string text = decode_text_file(bytes);
  check_json_depth(text);
  try {
    return Json::parse(text, nullptr, true, true);
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();
    fail("expected JSON, found a {}", encode_utf8(decode_utf8(reason.substr(reason.find(']') + 2, 200))));
  }
}

bool JsonValue::has(const std::string& name) const {
  return value_->contains(name) && !value_->at(name).is_null();
}

JsonValue JsonValue::operator[](const std::string& name) const {
  if (!value_->is_object()) refuse("an object");
  const std::string key = key_.empty() ? name : key_ + "." + name;
  if (!value_->contains(name)) fail("{}: expected this key, found none", key);
  return JsonValue(value_->at(name), key);
}

std::vector<JsonValue> JsonValue::items(int count) const {
  if (!value_->is_array()) refuse("a list");
  if (count >= 0 && count_of(*value_) != count) refuse(fmt::format("a list of {}", count));
  std::vector<JsonValue> result;
  for (const Json& item : *value_) result.emplace_back(item, fmt::format("{}[{}]", key_, result.size()));
  return result;
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  if (!value_->is_object()) refuse("an object");
  std::vector<std::pair<std::string, JsonValue>> result;
  for (auto item = value_->begin(); item != value_->end(); ++item) {
    result.emplace_back(item.key(), JsonValue(*item, key_.empty() ? item.key() : key_ + "." + item.key()));
  }
  return result;
}

i64 JsonValue::integer(i64 low, i64 high) const {
  const double value = value_->is_number() ? value_->get<double>() : 0.5;
  if (value != std::floor(value) || value < static_cast<double>(low) || value > static_cast<double>(high)) {
    refuse(fmt::format("a whole number from {} to {}", low, high));
  }
  return static_cast<i64>(value);
}

double JsonValue::number(double low, double high) const {
  if (!value_->is_number() || value_->get<double>() < low || value_->get<double>() > high)
    refuse(fmt::format("a number from {} to {}", low, high));
  return value_->get<double>();
}

bool JsonValue::boolean() const {
  if (!value_->is_boolean()) refuse("true or false");
  return value_->get<bool>();
}

std::string JsonValue::text() const {
  if (!value_->is_string()) refuse("a string");
  return value_->get<std::string>();
}

void JsonValue::refuse(std::string_view expected) const {
  const std::u32string found = decode_utf8(one_line_json(*value_));
  fail("{}expected {}, found {}{}", key_.empty() ? "" : key_ + ": ", expected,
       encode_utf8(found.substr(0, 60)), found.size() > 60 ? "..." : "");
}

}  // namespace popt
