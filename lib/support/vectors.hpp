#pragma once

/// Vector code that is chosen at run time, so that one program runs on any x86-64. Unlike the compiler's
/// function clones, this works on Windows too, and lets a test take both ways.

#if defined(__x86_64__) && defined(__GNUC__)
/// These mark a function that may be called only where `usable_vectors` says so.
#define POPT_AVX2 [[gnu::target("avx2,bmi2")]]
#define POPT_AVX512 [[gnu::target("avx2,bmi2,avx512f,avx512bw")]]
#endif

namespace popt {

enum class Vectors { plain, avx2, avx512 };

/// The widest that the processor has, within the limit.
Vectors usable_vectors();
/// Makes everything take the way of a processor that has none wider. The results are the same.
void limit_vectors(Vectors widest);

/// For after a call into xxHash or ISA-L. They return with the upper halves of the vector registers in use,
/// and until those are cleared, code for narrow vectors can run at less than half its speed.
void clear_wide_vectors();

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
  if (usable_vectors() >= Vectors::avx2) return compiled_for_avx2<loop>(arguments...);
#endif
  return loop(arguments...);
}

}  // namespace popt
