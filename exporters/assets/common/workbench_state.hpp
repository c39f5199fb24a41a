#pragma once

#include "exporters/assets/common/extraction_files.hpp"
#include "exporters/assets/common/originals.hpp"
#include "exporters/assets/common/workbench.hpp"

namespace popt {

struct Workbench::State {
  Originals originals;
  std::map<std::string, ExtractionFile> files = {};

  /// For the asset being packed: what each name must be, or null where it must be missing.
  std::map<std::string, const InputRecord*> pins = {};
  std::set<std::string> asset_edits = {};
  /// What it replaced in `made`, to put back if it fails.
  std::vector<std::pair<std::string, std::optional<Bytes>>> replaced = {};

  std::map<std::string, bool> settled = {};
  std::set<std::string> failed = {};
  std::set<std::string> unchanged_made = {};  ///< Game files that only `--all` put there.
  std::map<std::string, std::set<std::string>> edits_behind = {};

  bool is(const std::string& path, ExtractionFile::State state) const {
    const auto found = files.find(path);
    return found != files.end() && found->second.state == state;
  }
};

}  // namespace popt
