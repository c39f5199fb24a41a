#pragma once

#include "formats/bytes.hpp"

namespace popt {

/// XXH3-128 as 32 hexadecimal digits. It detects change; it is no defence against forgery.
std::string digest_of(ByteView bytes);
/// XXH3-64, for parts that are digested together afterwards.
u64 short_digest_of(ByteView bytes);

}  // namespace popt
