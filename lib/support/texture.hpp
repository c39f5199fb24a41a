#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// A square of texels within a larger sheet.
struct Texture {
  const u8* texels = nullptr;
  int stride = 256;
  int size = 32;  ///< At most 256.

  /// Coordinates come as 8 bits, so a step just below 0 arrives as 255. Both overshoots stay on their edge.
  u8 at(int u, int v) const {
    const int margin = (256 - size) / 2;
    const auto inside = [&](int t) { return std::clamp(((t + margin) & 255) - margin, 0, size - 1); };
    return texels[inside(v) * stride + inside(u)];
  }
};

}  // namespace popt
