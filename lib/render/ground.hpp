#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/terrain/land_texture.hpp"

namespace popt {

/// Adds whichever of the two triangles of the cell at `offset` from the camera's can be seen, with no texture
/// yet.
void add_ground_cell(DrawList& list, const Camera& camera, const Terrain& terrain,
                     const GroundSurface& surface, Cell offset, bool fog);

/// Bakes the tiles of just the cells in the list, and gives each ground triangle its texture.
void texture_ground(DrawList& list, const Terrain& terrain, const LandTables& tables, int tick);

}  // namespace popt
