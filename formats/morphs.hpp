#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// A record of `morph0-N.dat`: a loop through other slots' points.
struct Morph {
  static constexpr int frames_per_second = 24;

  struct Key {
    int slot = 0;
    int frames = 1;  ///< To the next key.
    bool operator==(const Key&) const = default;
  };
  int base = 0;  ///< The slot whose faces and scale it uses.
  std::vector<Key> keys;

  int frames() const;
  bool operator==(const Morph&) const = default;
};

/// The used records. Their slots are not checked against a bank.
std::vector<Morph> parse_morphs(ByteView bytes);
Bytes encode_morphs(const std::vector<Morph>& morphs);

}  // namespace popt
