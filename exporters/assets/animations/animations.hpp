#pragma once

#include "exporters/assets/common/kind.hpp"

/// People's animations, composed from sprites.
namespace popt {

extern const AssetKind animations_kind;

void plan_animations(Plan& plan);

}  // namespace popt
