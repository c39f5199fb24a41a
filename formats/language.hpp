#pragma once

#include "formats/text.hpp"

namespace popt {

struct Language {
  std::string_view name;  ///< Empty if unknown.
  CodePage page = CodePage::western;
};
/// By the NN of `langNN.dat`.
Language language_numbered(int number);

/// The strings of `langNN.dat` as UTF-8. Its 16-bit units are bytes of a code page, not Unicode.
std::vector<std::string> parse_language(ByteView bytes, CodePage page);
Bytes encode_language(const std::vector<std::string>& strings, CodePage page);

/// The same, but a string that is as it is in `original` keeps its very bytes.
Bytes edit_language(ByteView original, const std::vector<std::string>& strings, CodePage page);

/// The string that names a campaign level, 2001 to 2025.
std::optional<int> level_title_string(int level);

}  // namespace popt
