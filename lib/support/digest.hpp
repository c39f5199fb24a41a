#pragma once

#include <filesystem>

#include "formats/bytes.hpp"

namespace popt {

/// XXH3-128 as 32 hexadecimal digits. It detects change; it is no defence against forgery.
std::string digest_of(ByteView bytes);
/// XXH3-64, for parts that are digested together afterwards.
u64 short_digest_of(ByteView bytes);
/// The same of a file, which is never whole in memory. Throws `Error` where `read_file` would.
u64 short_digest_of_file(const std::filesystem::path& path);

}  // namespace popt
