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

}  // namespace popt
