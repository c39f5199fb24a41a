#pragma once

#include "exporters/assets/common/kind.hpp"

/// The planet screen, where a campaign level is chosen.
namespace popt {

extern const AssetKind planets_kind;

void plan_planets(Plan& plan);
void pack_planets(Workbench& bench);

}  // namespace popt
