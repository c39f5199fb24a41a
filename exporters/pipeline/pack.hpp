#pragma once

#include "exporters/pipeline/manifest.hpp"

namespace popt {

struct PackResult {
  std::vector<std::string> written;  ///< Paths within the mod.
  std::vector<std::string> notes;    ///< Such as how many pixels moved to another colour.
  std::set<Problem> problems;
  std::vector<std::string> removed = {};  ///< From the mod, because their edits were undone.
  std::vector<std::string> packed = {};   ///< The edited and new files of the extraction that went in.
  bool found_changes = false;
};

/// Turns the edits of an extraction into game files in a mod folder. Each edit is packed or named
/// among the problems, and a bad one takes no other with it. Throws `UsageError` rather than write into a
/// game.
PackResult pack(const PackRequest& request);

}  // namespace popt
