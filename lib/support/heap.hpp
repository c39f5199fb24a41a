#pragma once

namespace popt {

/// Extends `keep_freed_memory`, if that was called, to the heap of this thread. Only a thread's first call
/// costs.
void prepare_thread_heap();

}  // namespace popt
