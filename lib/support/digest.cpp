#include "lib/support/digest.hpp"

#include <xxhash.h>

// It renames the calls below to ones that use the processor's widest vectors.
#if defined(__x86_64__) && __has_include(<xxh_x86dispatch.h>)
#include <xxh_x86dispatch.h>
#endif

#include <memory>

#include "lib/support/system.hpp"
#include "lib/support/vectors.hpp"

namespace popt {

std::string digest_of(ByteView bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  clear_wide_vectors();
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

u64 short_digest_of(ByteView bytes) {
  constexpr std::size_t longest_without_vectors = 240;
  const u64 hash = XXH3_64bits(bytes.data(), bytes.size());
  if (bytes.size() > longest_without_vectors) clear_wide_vectors();
  return hash;
}

u64 short_digest_of_file(const fs::path& path) {
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> state(XXH3_createState(), XXH3_freeState);
  if (!state) throw std::bad_alloc();
  XXH3_64bits_reset(state.get());
  read_in_pieces(path, [&](ByteView piece) { XXH3_64bits_update(state.get(), piece.data(), piece.size()); });
  clear_wide_vectors();
  return XXH3_64bits_digest(state.get());
}

}  // namespace popt
