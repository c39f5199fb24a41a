#include "lib/support/vectors.hpp"

#include <algorithm>
#include <atomic>

namespace popt {
namespace {

std::atomic<Vectors> vector_limit = Vectors::avx512;

Vectors vectors_of_the_processor() {
#ifdef POPT_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"))
    return __builtin_cpu_supports("avx512bw") ? Vectors::avx512 : Vectors::avx2;
#endif
  return Vectors::plain;
}

}  // namespace

Vectors usable_vectors() {
  return std::min(vectors_of_the_processor(), vector_limit.load(std::memory_order_relaxed));
}

void clear_wide_vectors() {
#ifdef POPT_AVX2
  if (__builtin_cpu_supports("avx")) asm volatile("vzeroupper");
#endif
}

void limit_vectors(Vectors widest) { vector_limit = widest; }

}  // namespace popt
