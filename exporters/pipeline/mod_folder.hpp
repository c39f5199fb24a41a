#pragma once

#include "exporters/assets/common/workbench.hpp"
#include "exporters/pipeline/pack.hpp"

namespace popt {

/// Brings the mod folder up to date with what the importers made, and takes out what earlier packs put there
/// for edits since undone. What was put where is kept in the extraction, so the mod holds only game files.
/// Throws `UsageError` rather than write into a game, and `WriteError`.
void update_mod_folder(Workbench& bench, PackResult& result);

void refuse_to_write_into_a_game(const fs::path& target, const PackRequest& request);

}  // namespace popt
