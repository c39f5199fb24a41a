#pragma once

#include "exporters/assets/common/kind.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"

/// Flames, smoke and the like: runs of alpha sprites.
namespace popt {

extern const AssetKind effects_kind;

void plan_effects(Plan& plan);
void pack_effects(Workbench& bench);

/// One row of an effect's frames. The bank must have them all.
FrameGrid effect_grid(const SpriteBank& bank, const Effect& effect);

}  // namespace popt
