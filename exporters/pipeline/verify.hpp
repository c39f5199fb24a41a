#pragma once

#include "exporters/pipeline/runner.hpp"

namespace popt {

struct Difference {
  enum Change { changed, appeared, gone };

  std::string path;
  Change change = changed;
  std::vector<std::string> causes = {};  ///< The inputs behind it that differ.

  std::string_view change_name() const { return std::array{"changed", "appeared", "gone"}[change]; }
};

struct Verification {
  std::vector<std::string> checked;  ///< Output paths.
  std::vector<Difference> differences;
  std::set<Problem> problems;
  /// Outputs that this version adds or corrects, against the manifest of an earlier one. They are no failure.
  std::vector<Difference> notes = {};

  bool passed() const;
};

/// Makes every selected output in memory and checks the levels' references. Nothing is written.
Manifest survey_game(const Install& install, ExtractOptions options, const Progress& progress = {});

/// With `expected`, names each output that changed, appeared or went, among those that both selections cover.
Verification verify_game(const Manifest& found, const Manifest* expected);

/// Compares the decoded content of an extraction's selected files with a manifest.
Verification verify_extraction(const fs::path& folder, const Manifest& expected,
                               const ExtractOptions& selection);

}  // namespace popt
