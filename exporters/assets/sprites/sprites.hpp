#pragma once

#include "exporters/assets/common/kind.hpp"

/// Sprite banks, as sheets.
namespace popt {

extern const AssetKind sprites_kind;

void plan_sprites(Plan& plan);
void pack_sprites(Workbench& bench);

}  // namespace popt
