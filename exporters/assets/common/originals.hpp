#pragma once

#include "exporters/assets/common/records.hpp"

namespace popt {

/// Finds the very files that an extraction was made from, by their digests, anywhere under the games.
class Originals {
 public:
  Originals(const Install& install, const std::vector<fs::path>& games) : install_(install), games_(games) {}

  /// Null if no file has its name. Throws `FileError` if only others do: building on those would mix two
  /// versions without a word.
  const GameFile* find(const InputRecord& extracted);

 private:
  const Install& install_;
  const std::vector<fs::path>& games_;
  /// Every subfolder of the games, which is searched only when the usual ones fail.
  std::optional<Install> everywhere_;
};

}  // namespace popt
