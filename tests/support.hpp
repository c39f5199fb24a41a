#pragma once

#include <doctest/doctest.h>

#include <numeric>
#include <random>

#include "exporters/files/deflate.hpp"
#include "formats/level.hpp"
#include "lib/game/theme.hpp"
#include "lib/support/maths.hpp"
#include "lib/support/vectors.hpp"

/// A test on real game files. Its expected values are the known answers of docs/formats/.
#define CORPUS_CASE(name) TEST_CASE((name)*doctest::test_suite("corpus"))

namespace popt::test {

fs::path corpus_path(std::string_view relative);
Game& winter();
Game& spring();
Game& sample();
Bytes file_bytes(Game& game, const std::string& name);
Level level_of(Game& game, int number);
Theme theme_of(Game& game, const Level& level);

template <class Range>
u32 crc(const Range& values) {
  return crc32_of(memory_of(values));
}

/// The largest difference in any channel.
int difference(Rgb a, Rgb b);
double difference(Colour a, Colour b);

/// Checks that `make` gives the plain loops' result with each width of vector that this processor has.
template <class Make>
void check_every_vector_width(Make make) {
  limit_vectors(Vectors::plain);
  const auto plain = make();
  for (const Vectors widest : {Vectors::avx2, Vectors::avx512}) {
    limit_vectors(widest);
    CHECK(bool{make() == plain});
  }
}

/// The same numbers on every run and every standard library.
class Random {
 public:
  explicit Random(u32 seed) : engine_(seed) {}
  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<u32>(high - low + 1));
  }
  double real(double low, double high) { return low + (high - low) * between(0, 1 << 24) / (1 << 24); }
  Bytes bytes(std::size_t count);
  IndexImage image(Size size);

 private:
  std::mt19937 engine_;
};

}  // namespace popt::test

using namespace popt;
using namespace popt::test;
