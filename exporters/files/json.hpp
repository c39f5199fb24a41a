#pragma once

#include <nlohmann/json.hpp>

#include "exporters/files/product.hpp"

namespace popt {

using Json = nlohmann::ordered_json;

/// Containers nested less than `open_depth` deep get a line an item and the rest stay on one line, so that a
/// list of records has one record a line.
std::string format_json(const Json& value, int open_depth = 2);
Product json_product(const Json& value, int open_depth = 2);

/// Reads JSON in any encoding that `decode_text_file` does. Throws `Error`.
Json parse_json(ByteView bytes);

/// An empty name is null.
inline Json name_or_null(std::string_view name) { return name.empty() ? Json() : Json(name); }

/// A value of a JSON file that someone may have edited. Every getter throws an `Error` that names the key.
class JsonValue {
 public:
  explicit JsonValue(const Json& value, std::string key = "") : value_(&value), key_(std::move(key)) {}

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

 private:
  const Json* value_;
  std::string key_;
};

}  // namespace popt
