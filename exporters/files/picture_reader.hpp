#pragma once

#include "formats/picture.hpp"

namespace popt {

/// A PNG, a JPEG or a BMP, told by its content. Throws `Error`.
Picture parse_picture(ByteView bytes);
/// Whether its colours are only near those that were painted.
bool is_lossy_picture(ByteView bytes);

}  // namespace popt
