#pragma once

#include "exporters/assets/common/plan.hpp"
#include "exporters/pipeline/manifest.hpp"

namespace popt {

/// Where a run's outputs go. It is called from several threads.
class Destination {
 public:
  virtual ~Destination() = default;
  /// An earlier record that still holds for this output, which is then not made again.
  virtual const OutputRecord* reuse(const Output&) { return nullptr; }
  /// Takes a finished output. It may change the record.
  virtual void store(OutputRecord&, const Product&) {}
  /// Adds what earlier runs left to this run's manifest.
  virtual void complete(Manifest&) {}
};

/// Called, by one thread at a time, as outputs finish.
using Progress = std::function<void(int done, int total)>;

/// Makes every output of the plan, whose jobs it uses up, and checks the inputs that none of them read.
/// Bad input becomes a problem in the manifest. Throws `UsageError` if there is nothing to do.
Manifest run_plan(Plan& plan, Destination& destination, const Progress& progress = {});

/// Of the tool's version, the output's options, and every file that has the name of a source or of an absent
/// one.
std::string output_fingerprint(const Install& install, const OutputRecord& record);

/// Throws `UsageError` unless some input is a file of the game.
void require_known_input(const Install& install);

/// The same, and unless the plan has something to make or to report.
void require_work(Plan& plan);

/// A warning for each pattern of `--only` that selects none of these paths.
std::set<Problem> unmatched_patterns(const ExtractOptions& options, const std::vector<std::string>& paths);

}  // namespace popt
