#include "formats/table.hpp"

namespace popt {

IndexImage parse_table(ByteView bytes, Size size) {
  expect_size(bytes, static_cast<std::size_t>(size.width) * size.height,
              fmt::format("{} x {}", size.width, size.height));
  IndexImage table(size);
  std::copy(bytes.begin(), bytes.end(), table.pixels.begin());
  return table;
}

std::vector<IndexImage> noise_frames(const IndexImage& sheet) {
  std::vector<IndexImage> frames(8);
  for (int i = 0; i < 8; ++i) frames[i] = sheet.crop(128 * (i & 1), 128 * (i >> 1), 64, 64);
  return frames;
}

}  // namespace popt
