#pragma once

#include <functional>

/// Compiles a function twice, for AVX2 and for any x86-64, and picks one when the program starts.
/// It is here for other programs; the library itself uses lib/support/vectors.hpp.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define POPT_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define POPT_VECTORISED
#endif

namespace popt {

/// Calls `body(0)` to `body(count - 1)` on the available threads. Calls may nest, under a lock too.
void parallel_for(int count, const std::function<void(int)>& body);
/// The same for `body(first, end)` over consecutive ranges of at most `step`.
void parallel_ranges(int count, int step, const std::function<void(int, int)>& body);
/// Like `parallel_for`, but the calls start in order, so that long jobs listed first do not finish last.
void parallel_in_order(int count, const std::function<void(int)>& body);
/// Runs `body` with at most this many threads; 0 means one a core.
void with_threads(int threads, const std::function<void()>& body);
int thread_count();

}  // namespace popt
