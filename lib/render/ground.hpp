#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/render/world.hpp"
#include "lib/terrain/land_texture.hpp"

namespace popt {

/// Adds whichever of the two triangles of the cell at `offset` from the camera's can be seen, with no texture
/// yet.
void add_ground_cell(DrawList& list, const Camera& camera, const Terrain& terrain,
                     const GroundSurface& surface, Cell offset, bool fog);

/// The same for many cells, whose shared corners are projected once.
class ProjectedGround {
 public:
  /// All but `offsets` must outlive it.
  ProjectedGround(const Camera& camera, const Terrain& terrain, const GroundSurface& surface,
                  std::span<const Cell> offsets);

  /// For one of the `offsets`.
  void add_cell(DrawList& list, Cell offset, bool fog) const;

 private:
  const Camera& camera_;
  const Terrain& terrain_;
  const GroundSurface& surface_;
  Cell first_;  ///< The offset of the first corner.
  Image<ProjectedPoint> corners_;
};

/// Bakes the tiles of just the cells in the list, and gives each ground triangle its texture.
void texture_ground(DrawList& list, const Terrain& terrain, const LandTables& tables, int tick);

/// The same for a whole stage, whose sea has land tiles under the fog of war, and whose hidden ground is
/// dark.
void texture_ground(DrawList& list, const Terrain& terrain, const World& world, int tick);

/// The lava on that cell. It goes before the cell's own triangles, so as to be drawn after them.
void add_lava_cell(DrawList& list, const Camera& camera, const World& world, const GroundSurface& surface,
                   Cell offset, int tick);

}  // namespace popt
