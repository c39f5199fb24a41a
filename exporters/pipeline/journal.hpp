#pragma once

#include <fstream>

#include "exporters/pipeline/manifest.hpp"

namespace popt {

/// Notes each output before it gets its name. The manifest is written last, so without this the files of a
/// run that was stopped could not be told from edits.
class Journal {
 public:
  /// The folder must be locked, and `settle`d.
  Journal(fs::path folder, const ExtractOptions& options) : folder_(std::move(folder)), options_(options) {}

  /// Writes an output. Its record needs `made_from`, because no manifest lists its inputs yet. Threads may
  /// share this.
  void write(const OutputRecord& record, ByteView bytes);
  /// For when the manifest says it all.
  void remove();

  /// Folds any journal into the manifest, and clears the temporary files that its run left.
  static void settle(const fs::path& folder);

 private:
  void append(const std::string& entry);

  fs::path folder_;
  const ExtractOptions& options_;
  std::mutex mutex_;
  std::ofstream file_;
};

/// An extraction's manifest, with what a stopped run wrote after it. Throws `UsageError`.
Manifest read_extraction(const fs::path& folder);

}  // namespace popt
