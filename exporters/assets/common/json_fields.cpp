#include "exporters/assets/common/json_fields.hpp"

#include "formats/text.hpp"

namespace popt {

void read_text_field(const JsonValue& value, std::span<u8> field) {
  const std::string text = value.text();
  try {
    Bytes stored = to_bytes(field);  // A refused text must leave the field as it was.
    set_field_text(stored, text);
    std::ranges::copy(stored, field.begin());
  } catch (const Error&) {
    value.refuse(fmt::format("at most {} characters of Windows-1252", field.size() - 1));
  }
}

}  // namespace popt
