#pragma once

#include "exporters/pipeline/runner.hpp"

namespace popt {

struct ExtractResult {
  Manifest manifest;
  int written = 0, up_to_date = 0;
  u64 bytes_written = 0;
  /// Files that were not overwritten, because they are not as this tool left them.
  std::set<std::string> kept;
};

/// Extracts into a folder, redoing only what changed since its manifest was written. It deletes nothing, and
/// overwrites edited files only with `force`. It waits for any other run there. Throws `WriteError` and
/// `UsageError`.
ExtractResult extract(const Install& install, const ExtractOptions& options, const fs::path& folder,
                      bool force = false, const Progress& progress = {});

}  // namespace popt
