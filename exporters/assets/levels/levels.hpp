#pragma once

#include "exporters/assets/common/kind.hpp"

/// Levels: their heights, things, maps, views and scenes.
namespace popt {

extern const AssetKind levels_kind;

void plan_levels(Plan& plan);
void pack_levels(Workbench& bench);

}  // namespace popt
