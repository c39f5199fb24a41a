#pragma once

#include "exporters/pipeline/manifest.hpp"

namespace popt {

struct PackRequest {
  fs::path extraction, mod;
  std::vector<fs::path> games;
  bool all = false;    ///< Import everything that can be, edited or not.
  bool force = false;  ///< Overwrite a file of `mod` even if it is one that the extraction was made from.
};

struct PackResult {
  std::vector<std::string> written;  ///< Paths within the mod.
  std::vector<std::string> notes;    ///< Such as how many pixels moved to another colour.
  std::set<Problem> problems;
};

/// Turns the edits of an extraction into game files in a mod folder. A game file with a bad edit is left out,
/// and the others are still written. Throws `UsageError` rather than write into a game.
PackResult pack(const PackRequest& request);

}  // namespace popt
