#pragma once

#include "exporters/pipeline/verify.hpp"

namespace popt {

/// Whether version `a`, such as "0.9.1", came before version `b`. An empty one is this tool's.
bool is_earlier_version(std::string_view a, std::string_view b);

/// Tells the differences that come from upgrading the tool from those that come from the inputs.
class UpgradeJudge {
 public:
  UpgradeJudge(const Manifest& found, const Manifest& expected);

  /// Whether only this version makes the output, or has corrected it, and its inputs are as they were.
  bool forgives(const Difference& difference) const;
  /// Whether only this version reports it, about an input that is as it was.
  bool forgives(const Problem& problem) const;

 private:
  bool inputs_are_unchanged(const OutputRecord* now, const OutputRecord* before) const;

  const Manifest &found_, &expected_;
  std::string oldest_;            ///< A folder can hold the outputs of several versions.
  std::set<std::string> missed_;  ///< The file names that the earlier run looked for in vain.
};

}  // namespace popt
