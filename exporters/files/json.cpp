#include "exporters/files/json.hpp"

#include "exporters/files/json_stream.hpp"
#include "formats/limits.hpp"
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

/// Whatever the order of their keys.
bool same_json(const Json& a, const Json& b) {
  if (!a.is_structured() || a.type() != b.type() || a.size() != b.size()) return a == b;
  if (a.is_array()) return std::equal(a.begin(), a.end(), b.begin(), same_json);
  for (auto item = a.begin(); item != a.end(); ++item) {
    if (!b.contains(item.key()) || !same_json(*item, b.at(item.key()))) return false;
  }
  return true;
}

/// Builds a document from the parser's events. The library's own builder searches an object for each key that
/// it adds, which takes minutes for a sheet of 60,000 sprites, and drops a repeated key without a word.
class DocumentBuilder {
 public:
  explicit DocumentBuilder(std::vector<std::string>& repeated) : repeated_(repeated) {}

  Json document;

  bool null() { return add(nullptr), true; }
  bool boolean(bool value) { return add(value), true; }
  bool number_integer(i64 value) { return add(value), true; }
  bool number_unsigned(u64 value) { return add(value), true; }
  bool number_float(double value, std::string_view) { return add(value), true; }
  bool string(std::string& value) { return add(std::move(value)), true; }
  bool key(std::string& name) { return key_ = std::move(name), true; }
  bool start_object(std::size_t) { return open(Json::object()); }
  bool start_array(std::size_t) { return open(Json::array()); }
  bool end_object() { return open_.pop_back(), true; }
  bool end_array() { return open_.pop_back(), true; }
  static bool binary(const Json::binary_t&) { return false; }
  static bool parse_error(std::size_t, const std::string&, const std::exception& error) {
    const std::string_view reason = error.what();
    fail("expected JSON, found a {}", encode_utf8(decode_utf8(reason.substr(reason.find(']') + 2, 200))));
  }

 private:
  struct Container {
    Json* value;
    std::map<std::string, std::size_t> places = {};
  };

  Json& add(Json value) {
    if (open_.empty()) return document = std::move(value);
    Container& parent = open_.back();
    if (parent.value->is_array())
      return parent.value->get_ref<Json::array_t&>().emplace_back(std::move(value));
    Json::object_t::Container& members = parent.value->get_ref<Json::object_t&>();
    const std::size_t place = place_of_key(members, parent.places);
    if (place == members.size()) return members.emplace_back(key_, std::move(value)).second;
    repeated_.push_back(key_);
    return members[place].second = std::move(value);
  }

  /// The size if it is new. The first few keys, which are all that most objects have, are simply compared.
  std::size_t place_of_key(Json::object_t::Container& members,
                           std::map<std::string, std::size_t>& later) const {
    constexpr std::size_t few = 12;
    // Growing would copy the members with all that they hold, because their keys are constant.
    if (members.empty()) members.reserve(few);
    for (std::size_t i = 0; i < std::min(few, members.size()); ++i) {
      if (members[i].first == key_) return i;
    }
    return members.size() < few ? members.size() : later.try_emplace(key_, members.size()).first->second;
  }

  /// Copying and printing a document recurse, so its depth is bounded.
  bool open(Json container) {
    if (count_of(open_) == limits::json_depth)
      fail("expected JSON nested at most {} deep, found more", limits::json_depth);
    open_.push_back({&add(std::move(container))});
    return true;
  }

  std::vector<std::string>& repeated_;
  std::vector<Container> open_;
  std::string key_;
};

}  // namespace

std::string format_json(const Json& value, int open_depth) {
  std::string text;
  append_json(text, value, 0, open_depth);
  return text + '\n';
}

Product json_product(const Json& value, int open_depth) {
  JsonDigester digester;
  digester.add_value(value);
  return {to_bytes(as_bytes(format_json(value, open_depth))), digester.result()};
}

Json parse_json(ByteView bytes) {
  std::vector<std::string> repeated;
  return parse_json_noting(bytes, repeated);
}

Json parse_json_noting(ByteView bytes, std::vector<std::string>& repeated_keys) {
  DocumentBuilder builder(repeated_keys);
  Json::sax_parse(decode_text_file(bytes), &builder, Json::input_format_t::json, true, true);
  return std::move(builder.document);
}

bool JsonValue::has(const std::string& name) const {
  if (audit_ != nullptr) audit_->asked[value_].insert(name);
  return value_->contains(name) && !value_->at(name).is_null();
}

JsonValue JsonValue::operator[](const std::string& name) const {
  if (!value_->is_object()) refuse("an object");
  const std::string key = key_.empty() ? name : key_ + "." + name;
  if (!has(name) && !value_->contains(name)) fail("{}: expected this key, found none", key);
  return JsonValue(value_->at(name), key, audit_);
}

std::vector<JsonValue> JsonValue::items(int count) const {
  if (!value_->is_array()) refuse("a list");
  if (count >= 0 && count_of(*value_) != count) refuse(fmt::format("a list of {}", count));
  std::vector<JsonValue> result;
  for (const Json& item : *value_)
    result.emplace_back(item, fmt::format("{}[{}]", key_, result.size()), audit_);
  return result;
}

std::vector<std::pair<std::string, JsonValue>> JsonValue::members() const {
  if (!value_->is_object()) refuse("an object");
  std::vector<std::pair<std::string, JsonValue>> result;
  for (auto item = value_->begin(); item != value_->end(); ++item) {
    result.emplace_back(item.key(),
                        JsonValue(*item, key_.empty() ? item.key() : key_ + "." + item.key(), audit_));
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

bool JsonValue::attempt(const std::function<void()>& read) const {
  try {
    read();
    return true;
  } catch (const Error& error) {
    if (audit_ == nullptr) throw;
    audit_->errors.emplace_back(error.what());
    audit_->asked.erase(value_);  // Its other keys were not reached, which does not make them unknown.
    return false;
  }
}

bool JsonValue::with(const std::string& name, const std::function<void(const JsonValue&)>& read) const {
  if (!value_->is_object()) refuse("an object");
  if (!has(name)) return false;
  const JsonValue member = (*this)[name];
  return member.attempt([&] { read(member); });
}

void JsonValue::miss(const std::string& name) const {
  const std::string message =
      fmt::format("{}{}{}: expected this key, found none", key_, key_.empty() ? "" : ".", name);
  if (audit_ == nullptr) throw Error(message);
  audit_->errors.push_back(message);
}

void JsonValue::warn(std::string_view message) const {
  if (audit_ != nullptr)
    audit_->warnings.push_back(fmt::format("{}{}{}", key_, key_.empty() ? "" : ": ", message));
}

void JsonValue::ignore(const std::string& name, std::initializer_list<Json> as_written,
                       std::string_view instead) const {
  if (!has(name)) return;
  const auto same = [&](const Json& written) { return same_json(written, value_->at(name)); };
  if (std::none_of(as_written.begin(), as_written.end(), same))
    (*this)[name].warn(fmt::format("was changed, but is not packed; edit {} instead", instead));
}

void JsonValue::warn_of_unknown_keys() const {
  if (audit_ == nullptr) return;
  if (value_->is_array() && std::ranges::any_of(*value_, &Json::is_structured)) {
    for (const JsonValue& item : items()) item.warn_of_unknown_keys();
  }
  if (!value_->is_object()) return;
  const auto asked = audit_->asked.find(value_);
  for (const auto& [name, member] : members()) {
    if (asked == audit_->asked.end() || asked->second.contains(name)) {
      member.warn_of_unknown_keys();
    } else {
      member.warn("is not a key that is known here, so it is left out" +
                  suggestion(name, {asked->second.begin(), asked->second.end()}));
    }
  }
}

}  // namespace popt
