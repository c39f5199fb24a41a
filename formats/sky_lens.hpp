#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// `skylens.dat`: where each eighth pixel of a 640 x 200 band meets the cloud ceiling.
struct SkyLens {
  static constexpr int rows = 26, columns = 81;
  /// [row][column] = {sideways, forward}, in 1/128 texel. Row 0 is the top of the screen.
  std::array<std::array<std::array<i32, 2>, columns>, rows> offsets{};
};

SkyLens parse_sky_lens(ByteView bytes);
Bytes encode_sky_lens(const SkyLens& lens);
/// The pinhole formula that the stored table follows to within 1, for installs without the file.
SkyLens default_sky_lens();

}  // namespace popt
