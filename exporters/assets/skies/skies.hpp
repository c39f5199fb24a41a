#pragma once

#include "exporters/assets/common/kind.hpp"

/// The day cycles of Asheron's Call, and skies as a user describes them.
namespace popt {

extern const AssetKind skies_kind;

void plan_day_cycles(Plan& plan);

}  // namespace popt
