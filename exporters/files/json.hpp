#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "exporters/files/product.hpp"

namespace popt {

using Json = nlohmann::ordered_json;

/// Containers nested less than `open_depth` deep get a line an item and the rest stay on one line, so that a
/// list of records has one record a line.
std::string format_json(const Json& value, int open_depth = 2);
Product json_product(const Json& value, int open_depth = 2);

/// Reads JSON in any encoding that `decode_text_file` does. Throws `Error`.
Json parse_json(ByteView bytes);

/// The same, and lists the keys that an object has twice. The last of them holds.
Json parse_json_noting(ByteView bytes, std::vector<std::string>& repeated_keys);

/// What became of the parts of a JSON file that someone has edited.
struct JsonAudit {
  /// The keys that were looked for, by object. Any other key of such an object is unknown.
  std::map<const Json*, std::set<std::string>> asked;
  std::vector<std::string> errors, warnings;
};

/// An empty name is null.
inline Json name_or_null(std::string_view name) { return name.empty() ? Json() : Json(name); }

/// A value of a JSON file that someone may have edited. Every getter throws an `Error` that names the key.
class JsonValue {
 public:
  explicit JsonValue(const Json& value, std::string key = "", JsonAudit* audit = nullptr)
      : value_(&value), key_(std::move(key)), audit_(audit) {}

  const Json& json() const { return *value_; }
  /// Whether the member is there and not null.
  bool has(const std::string& name) const;
  JsonValue operator[](const std::string& name) const;
  /// An array's items; exactly `count` of them if that is given.
  std::vector<JsonValue> items(int count = -1) const;
  std::vector<std::pair<std::string, JsonValue>> members() const;

  i64 integer(i64 low, i64 high) const;
  template <class T>
  T as() const {
    return static_cast<T>(integer(std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
  }
  double number(double low, double high) const;
  bool boolean() const;
  std::string text() const;

  [[noreturn]] void refuse(std::string_view expected) const;

  /// Runs `read`. Under an audit its `Error` is only recorded, so that one bad value takes no other with it.
  bool attempt(const std::function<void()>& read) const;
  /// `attempt` on a member, if it is there and not null.
  bool with(const std::string& name, const std::function<void(const JsonValue&)>& read) const;
  /// The `Error` of a member that must be there. Under an audit it is only recorded.
  void miss(const std::string& name) const;
  void warn(std::string_view message) const;
  /// A member that is only there to be read. Unless it is one of `as_written`, a warning says to edit
  /// `instead`.
  void ignore(const std::string& name, std::initializer_list<Json> as_written,
              std::string_view instead) const;
  /// Warns of the keys here and below that nothing looked for.
  void warn_of_unknown_keys() const;

 private:
  const Json* value_;
  std::string key_;
  JsonAudit* audit_;
};

}  // namespace popt
