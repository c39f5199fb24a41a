#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/render/world.hpp"

namespace popt {

/// A length of a sprite in the game's pixels. Only some presets shrink sprites with distance.
int scaled_sprite_length(const ViewPreset& preset, int length, int bucket, bool is_shaman);

/// Adds a stage's models and people to a frame, cell by cell.
class ThingDrawer {
 public:
  ThingDrawer(const World& world, const Camera& camera, Moment moment, DrawList& list);

  /// The things in the cell at `offset` from the camera's.
  void add_cell(Cell offset);

 private:
  RenderPoint origin(WorldPosition position, int height, Cell offset) const;
  void add_model(const Placement& placed, const Atlas& atlas, Cell offset);
  void add_person(const Thing& thing, const Figure& figure, Cell offset);

  const World& world_;
  const Camera& camera_;
  Moment moment_;
  DrawList& list_;
  Grid<u8> occupied_;
  std::multimap<int, const Placement*> models_;  ///< By cell.
  std::multimap<int, const Thing*> people_;
};

}  // namespace popt
