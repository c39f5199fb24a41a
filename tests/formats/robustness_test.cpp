#include "formats/constants.hpp"
#include "formats/sprite_bank.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"

namespace {

/// Whether the target gave a result rather than a clear error. Any other exception fails the test.
bool accepts(const FuzzTarget& target, ByteView bytes) {
  try {
    target.run(to_bytes(bytes));  // A copy of the exact size, so that the sanitizer sees a read past its end.
    return true;
  } catch (const Error& error) {
    const std::string_view message = error.what();
    CHECK_MESSAGE(
        (message.find("expected") != std::string_view::npos && message.find('\n') == std::string_view::npos),
        message);
    return false;
  }
}

}  // namespace

TEST_CASE("every parser reads its seeds, and they survive encoding") {
  for (const FuzzTarget& target : fuzz_targets()) {
    for (const Bytes& seed : target.seeds) CHECK_MESSAGE(accepts(target, seed), target.name);
  }
}

TEST_CASE("every parser survives every prefix of a small file, and a spread of those of a large one") {
  for (const FuzzTarget& target : fuzz_targets()) {
    CAPTURE(target.name);
    for (const Bytes& seed : target.seeds) {
      const std::size_t step = seed.size() <= 10000 ? 1 : seed.size() / 499;
      CHECK_FALSE(accepts(target, {}));
      for (std::size_t size = 1; size < seed.size(); size += size < 700 ? 1 : step)
        accepts(target, ByteView(seed).first(size));
    }
  }
}

TEST_CASE("every parser survives mutated bytes") {
  Random random(15);
  for (const FuzzTarget& target : fuzz_targets()) {
    CAPTURE(target.name);
    for (const Bytes& seed : target.seeds) {
      for (int trial = 0; trial < (seed.size() > 4000 ? 25 : 400); ++trial) {
        Bytes bytes = seed;
        for (int changes = random.between(1, 12); changes > 0; --changes) {
          // Counts and offsets gather at the start, and the extremes are what breaks them.
          const int last =
              random.between(0, 1) == 0 ? count_of(bytes) - 1 : std::min(count_of(bytes) - 1, 700);
          bytes[random.between(0, last)] =
              static_cast<u8>(std::array{0, 0x7F, 0x80, 0xFF, random.between(0, 255)}[random.between(0, 4)]);
        }
        accepts(target, bytes);
      }
    }
  }
}

TEST_CASE("inputs that a fuzzer found faults with give a result or a clear error") {
  for (const auto& entry : fs::directory_iterator(POPT_FINDINGS)) {
    const std::string name = entry.path().filename().string();
    const auto target = std::find_if(fuzz_targets().begin(), fuzz_targets().end(),
                                     [&](const FuzzTarget& t) { return name.starts_with(t.name + "-"); });
    REQUIRE_MESSAGE(target != fuzz_targets().end(), name);
    accepts(*target, read_file(entry.path()));
  }
}

TEST_CASE("random sprites and constants survive encoding") {
  Random random(16);
  for (int trial = 0; trial < 50; ++trial) {
    SpriteBank bank(random.between(0, 6));
    for (Sprite& sprite : bank) {
      const int gaps = random.between(0, 2) * 128;
      sprite = random.image({random.between(0, 400), random.between(0, 9)}).map([&](u8 v) {
        return random.between(0, 255) < gaps ? undrawn : i16{v};
      });
    }
    CHECK(parse_sprite_bank(encode_sprite_bank(bank)) == bank);
    const SpritePair pair = encode_sprite_pair(bank, trial % 2 == 0);
    CHECK(parse_sprite_pair(pair.data, pair.index) == bank);
    const std::vector<Constants::Entry> entries{
        {fmt::format("P3CONST_{}", trial), random.between(-999999, 999999), trial % 3 == 0 ? "" : "é"}};
    CHECK(parse_constants(encode_constants(entries, trial % 2 == 0)).entries == entries);
  }
}
