#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// The cipher of `constant.dat`, `plsdata.dat` and `plssphr.dat`. The same step enciphers and deciphers.
inline Bytes apply_cipher(ByteView bytes) {
  constexpr std::array<u8, 8> key{0xDF, 0xBF, 0x7F, 0xFE, 0xFD, 0xFB, 0xF7, 0xEF};
  Bytes result(bytes.size());
  for (std::size_t i = 0; i < bytes.size(); ++i) result[i] = bytes[i] ^ key[i & 7];
  return result;
}

}  // namespace popt
