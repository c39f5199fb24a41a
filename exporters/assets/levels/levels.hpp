#pragma once

#include "exporters/assets/common/kind.hpp"
#include "lib/scene/stage.hpp"

/// Levels: their heights, things, maps, views and scenes.
namespace popt {

extern const AssetKind levels_kind;

inline Staging staging_of(const ExtractOptions& options) {
  return options.bare ? Staging::bare : options.in_play ? Staging::in_play : Staging::stored;
}

/// 16-bit grey, with +z up.
Picture height_picture(const Grid<i16>& heights, Cell roll);

void plan_levels(Plan& plan);
void pack_levels(Workbench& bench);

}  // namespace popt
