#include "formats/table.hpp"

namespace popt {

IndexImage parse_table(ByteView bytes, Size size) {
  expect_size(bytes, static_cast<std::size_t>(size.width) * size.height,
              fmt::format("{} x {}", size.width, size.height));
  IndexImage table(size);
  std::copy(bytes.begin(), bytes.end(), table.pixels.begin());
  return table;
}

}  // namespace popt
