#pragma once

#include "exporters/assets/common/workbench.hpp"
#include "formats/level.hpp"

namespace popt {

/// Adds the edits of the scene at `path` to `level`. It was exported with these options from `base`, which is
/// in `file`. Throws `Error`.
void import_scene_file(Workbench& bench, const std::string& path, const ExtractOptions& options,
                       const GameFile& file, const Level& base, Level& level);

}  // namespace popt
