#include "lib/support/heap.hpp"

#include <array>
#include <atomic>
#include <cstdlib>
#include <utility>

#include "lib/support/system.hpp"

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace popt {

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)

namespace {

std::atomic<bool> freed_memory_is_kept = false;

}  // namespace

void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  freed_memory_is_kept = true;
  prepare_thread_heap();
}

void prepare_thread_heap() {
  thread_local bool is_prepared = false;
  if (!freed_memory_is_kept || std::exchange(is_prepared, true)) return;
  // The heap's first stretch is asked for in huge pages, of which a short run touches only a few. It
  // takes two pieces, because a larger one would not come from the heap.
  constexpr std::size_t piece = 28 << 20, huge_page = 2 << 20;
  const std::array pieces{std::aligned_alloc(huge_page, piece), std::aligned_alloc(huge_page, piece)};
  for (void* start : pieces) {
    if (start != nullptr) madvise(start, piece, MADV_HUGEPAGE);
    std::free(start);
  }
}

#else

void keep_freed_memory() {}
void prepare_thread_heap() {}

#endif

}  // namespace popt
