#pragma once

/// Vector code that is chosen at run time, so that one program runs on any x86-64. Unlike the compiler's
/// function clones, this works on Windows too, and lets a test take both ways.

#if defined(__x86_64__) && defined(__GNUC__)
/// Marks a function that may be called only if `uses_avx2()`.
#define POPT_AVX2 [[gnu::target("avx2,bmi2")]]
#endif

namespace popt {

/// Also requires BMI2, which came with it, and which makes shifts quicker.
bool uses_avx2();
/// With false, everything takes the way of a processor without AVX2. The results are the same.
void allow_avx2(bool allowed);

#ifdef POPT_AVX2
template <auto loop, class... Arguments>
POPT_AVX2 [[gnu::flatten]] auto compiled_for_avx2(Arguments... arguments) {
  return loop(arguments...);
}
#endif

/// Calls a loop that the compiler can vectorise, as compiled for this processor. Arguments are copied.
template <auto loop, class... Arguments>
auto vectorised(Arguments... arguments) {
#ifdef POPT_AVX2
  if (uses_avx2()) return compiled_for_avx2<loop>(arguments...);
#endif
  return loop(arguments...);
}

}  // namespace popt
