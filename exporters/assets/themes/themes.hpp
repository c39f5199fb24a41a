#pragma once

#include "exporters/assets/common/kind.hpp"

/// Themes: the palette, sky, ground tables and model textures that levels share.
namespace popt {

extern const AssetKind themes_kind;

void plan_themes(Plan& plan);
void pack_themes(Workbench& bench);

}  // namespace popt
