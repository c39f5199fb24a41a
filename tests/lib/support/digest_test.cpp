#include "lib/support/digest.hpp"

#include "lib/support/sharing.hpp"
#include "tests/support.hpp"

TEST_CASE("a file digested in pieces has the digest of its bytes") {
  Random random(24);
  const fs::path path = temporary_path(fs::temp_directory_path() / "popt-digest");
  for (const std::size_t size : {0, 1, 240, 241, (128 << 10) - 1, 128 << 10, (128 << 10) + 1, 300000}) {
    const Bytes bytes = random.bytes(size);
    write_file(path, bytes);
    CHECK(short_digest_of_file(path) == short_digest_of(bytes));
  }
  fs::remove(path);
  CHECK_THROWS_AS(short_digest_of_file(path), Error);
}
