#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// `constant.dat`: the game's balance values.
struct Constants {
  struct Entry {
    std::string name;
    i64 value = 0;
    std::string comment = {};
    bool operator==(const Entry&) const = default;
  };

  std::string text;            ///< The whole file, deciphered, as UTF-8 with LF line ends.
  std::vector<Entry> entries;  ///< In order, because a name can occur twice.
  std::vector<int> unreadable_lines;
};

/// Reads the enciphered form and plain text in any common encoding.
Constants parse_constants(ByteView bytes);
Bytes encode_constants(const std::vector<Constants::Entry>& entries, bool enciphered);

/// The text of a file changed to hold these entries. The n-th of a name takes the place of the n-th there:
/// only its digits change. One that is gone becomes a comment, and new ones go at the end.
std::string edit_constants_text(std::string_view text, const std::vector<Constants::Entry>& entries);
/// A file with this text, enciphered, encoded and with line ends as `original` is.
Bytes encode_constants_like(ByteView original, std::string_view text);

}  // namespace popt
