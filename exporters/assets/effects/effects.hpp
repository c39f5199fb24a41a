#pragma once

#include "exporters/assets/common/kind.hpp"

/// Flames, smoke and the like: runs of alpha sprites.
namespace popt {

extern const AssetKind effects_kind;

void plan_effects(Plan& plan);

}  // namespace popt
