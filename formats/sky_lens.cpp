#include "formats/sky_lens.hpp"

namespace popt {

SkyLens parse_sky_lens(ByteView bytes) {
  expect_size(bytes, 16848, "26 x 81 pairs");
  SkyLens lens;
  Reader in(bytes);
  in(lens.offsets);
  return lens;
}

Bytes encode_sky_lens(const SkyLens& lens) {
  Writer out;
  out(lens.offsets);
  return out.bytes;
}

SkyLens default_sky_lens() {
  SkyLens lens;
  for (int row = 0; row < SkyLens::rows; ++row) {
    const i64 t = 25 - row, n = 1000000 + 98995 * t;
    for (int column = 0; column < SkyLens::columns; ++column) {
      lens.offsets[row][column] = {static_cast<i32>(i64{1800000000} * (40 - column) / n),
                                   static_cast<i32>(-((125820000000 - 272365000 * t) / n))};
    }
  }
  return lens;
}

}  // namespace popt
