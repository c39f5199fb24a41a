#pragma once

#include "exporters/files/json.hpp"

/// Fields of the game's records, from JSON that someone has edited.
namespace popt {

/// A Windows-1252 text of fixed room. Throws `Error`, and then leaves the field as it was.
void read_text_field(const JsonValue& value, std::span<u8> field);

/// A number or an array of numbers, if the object has this key.
template <class T>
void read_numbers(const JsonValue& object, const char* key, T& field) {
  object.with(key, [&](const JsonValue& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      field = value.as<T>();
    } else {
      const std::vector<JsonValue> items = value.items(count_of(field));
      for (std::size_t i = 0; i < field.size(); ++i)
        items[i].attempt([&] { field[i] = items[i].as<typename T::value_type>(); });
    }
  });
}

}  // namespace popt
