#include "lib/support/digest.hpp"

#include <xxhash.h>

namespace popt {

std::string digest_of(ByteView bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

u64 short_digest_of(ByteView bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace popt
