#include "lib/support/parallel.hpp"

#ifndef __EMSCRIPTEN__
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>
#endif

#include <algorithm>
#include <atomic>

#include "lib/support/heap.hpp"

namespace popt {

void parallel_ranges(int count, int step, const std::function<void(int, int)>& body) {
  parallel_for((count + step - 1) / step, [&](int i) { body(i * step, std::min(count, (i + 1) * step)); });
}

void parallel_in_order(int count, const std::function<void(int)>& body) {
  std::atomic<int> next = 0;
  parallel_for(std::min(count, thread_count()), [&](int) {
    try {
      for (int i = next++; i < count; i = next++) body(i);
    } catch (...) {
      next = count;
      throw;
    }
  });
}

#ifdef __EMSCRIPTEN__

// A page that is opened from disk cannot share memory between threads.
void parallel_for(int count, const std::function<void(int)>& body) {
  for (int i = 0; i < count; ++i) body(i);
}
void with_threads(int, const std::function<void()>& body) { body(); }
int thread_count() { return 1; }

#else

void parallel_for(int count, const std::function<void(int)>& body) {
  if (count == 1) return body(0);
  // Without isolation a waiting thread could take up an outer job that needs a lock it already holds.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context context(tbb::task_group_context::isolated);
    const auto step = [&](int i) {
      prepare_thread_heap();
      body(i);
    };
    tbb::parallel_for(0, count, step, tbb::simple_partitioner(), context);
  });
}

void with_threads(int threads, const std::function<void()>& body) {
  if (threads <= 0 || threads >= tbb::info::default_concurrency()) return body();
  tbb::task_arena(threads).execute(body);
}

int thread_count() { return tbb::this_task_arena::max_concurrency(); }

#endif

}  // namespace popt
