#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// Raw deflate that looks for no repeats but runs of zeros. The differences between a smooth picture's pixels
/// have few others, so it is about as small as a search makes them, in less than half the time. Unless it
/// `is_last`, another piece can follow it.
Bytes deflate_by_entropy(ByteView plain, bool is_last);

}  // namespace popt
