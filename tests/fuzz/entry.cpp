// libFuzzer's entry points. POPT_FUZZ_TARGET names the target. Without it, each target's seeds are written to
// ./NAME/ and its name is printed.
#include <cstdlib>

#include "lib/support/parallel.hpp"
#include "lib/support/system.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const popt::test::FuzzTarget& chosen_target() {
  const char* name = std::getenv("POPT_FUZZ_TARGET");
  for (const auto& target : popt::test::fuzz_targets()) {
    if (name != nullptr && target.name == name) return target;
    if (name != nullptr) continue;
    for (std::size_t i = 0; i < target.seeds.size(); ++i)
      popt::write_file(fmt::format("{}/seed-{}", target.name, i), target.seeds[i]);
    fmt::print("{}\n", target.name);
  }
  std::fflush(stdout);
  std::_Exit(name == nullptr ? 0 : 2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const popt::test::FuzzTarget& target = chosen_target();
  try {
    popt::with_threads(1, [&] { target.run({data, size}); });
  } catch (const popt::Error&) {
    return 0;  // A clear error is a good result.
  }
  return 0;
}
