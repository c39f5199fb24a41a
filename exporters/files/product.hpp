#pragma once

#include "formats/bytes.hpp"

namespace popt {

enum class Compression {
  fast,
  small,
  digest_only,  ///< Pictures are not compressed at all, and the bytes of what holds them are of no use.
};

/// A finished file, and the digest of its decoded content.
struct Product {
  Bytes bytes;
  std::string digest;
  std::string title = {};  ///< What to call it beside its path, if it has a name.
  /// For an indexed picture, a digest that outlasts a lossless resave: see `picture_looks`.
  std::string looks = {};
  std::string facts = {};  ///< A line about it, for the gallery.
};

}  // namespace popt
