#pragma once

#include "exporters/pipeline/manifest.hpp"

namespace popt {

struct PackResult {
  std::vector<std::string> written;  ///< Paths within the mod.
  std::vector<std::string> notes;    ///< Such as how many pixels moved to another colour.
  std::set<Problem> problems;
};

/// Turns the edits of an extraction into game files in a mod folder. A game file with a bad edit is left out,
/// and the others are still written. Throws `UsageError` rather than write into a game.
PackResult pack(const PackRequest& request);

}  // namespace popt
