#pragma once

#include "exporters/assets/common/kind.hpp"

/// Banks of 3D models.
namespace popt {

extern const AssetKind models_kind;

void plan_models(Plan& plan);
void pack_models(Workbench& bench);

}  // namespace popt
