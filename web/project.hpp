#pragma once

#include "exporters/api/popt.hpp"
#include "exporters/assets/common/plan.hpp"

namespace popt::web {

/// What the page has open: a game, the mods over it, and the edits over those. Nothing is made until it is
/// asked for.
class Project {
 public:
  /// `sources` are folders or .zip files, each over those after it. The edits are kept in `scratch`. Throws
  /// as `Install` does, and unless the first source has files of the game.
  Project(std::vector<fs::path> sources, const fs::path& scratch);

  const Install& install() const { return *install_; }
  /// All that has gone wrong so far.
  std::set<Problem> problems;

  /// Each kind's folder and title.
  static Json kinds();
  /// The assets of one kind, with their outputs.
  Json cards(const std::string& folder);
  Bytes output(const std::string& path, const Settings& settings = {});
  /// The level or the saved game that an asset's folder shows.
  const GameFile& file_behind(const std::string& folder);

  /// With no bytes, the edit to that output is undone. Then all edits are packed, and show from now on.
  PackResult edit(const std::string& path, const std::optional<Bytes>& bytes);
  /// The .zip that `pack` makes of the edits.
  Bytes mod() const;

 private:
  Plan& plan_of(const std::string& folder);
  const Output& planned(const std::string& path);
  void open();

  std::vector<fs::path> sources_;
  fs::path work_, mod_;
  std::unique_ptr<Install> install_;
  std::unique_ptr<Plan> plan_;  ///< Of one kind, because its outputs keep what they share.
  int made_ = 0;                ///< Outputs, since it was planned.
};

}  // namespace popt::web
