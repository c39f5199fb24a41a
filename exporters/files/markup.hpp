#pragma once

#include "formats/text.hpp"

namespace popt {

/// Text that is safe inside an HTML or XML element or a quoted attribute. Control characters, which XML
/// forbids, become spaces.
inline std::string escape_markup(std::string_view text) {
  std::string result;
  for (const char32_t c : decode_utf8(text)) {
    if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
      result += fmt::format("&#{};", static_cast<int>(c));
    } else {
      append_utf8(result, (c < ' ' && c != '\n') || c == 0xFFFE || c == 0xFFFF ? U' ' : c);
    }
  }
  return result;
}

}  // namespace popt
