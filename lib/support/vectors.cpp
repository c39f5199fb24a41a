#include "lib/support/vectors.hpp"

#include <atomic>

namespace popt {
namespace {

std::atomic<bool> avx2_is_allowed = true;

}  // namespace

bool uses_avx2() {
#ifdef POPT_AVX2
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
         avx2_is_allowed.load(std::memory_order_relaxed);
#else
  return false;
#endif
}

void allow_avx2(bool allowed) { avx2_is_allowed = allowed; }

}  // namespace popt
