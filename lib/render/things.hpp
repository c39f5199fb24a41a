#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/render/world.hpp"

namespace popt {

/// A length of a sprite in the game's pixels. Only some presets shrink sprites with distance.
int scaled_sprite_length(const ViewPreset& preset, int length, int bucket, bool is_shaman);

/// Adds a stage's models, people and sprites to a frame, cell by cell.
class ThingDrawer {
 public:
  ThingDrawer(const World& world, const Camera& camera, Moment moment, DrawList& list);

  /// The things in the cell at `offset` from the camera's.
  void add_cell(Cell offset);

 private:
  /// How a sprite is put over what is there.
  enum class Blend { solid, ghosted, shadow, tinted };

  RenderPoint origin(WorldPosition position, int height, Cell offset) const;
  void add_model(const Placement& placed, const Atlas& atlas, Cell offset);
  void add_person(const PlacedPerson& person, Cell offset);
  void add_marks(const PlacedPerson& person, RenderPoint base, int tall);
  void add_sprite(const PlacedSprite& placed, Cell offset);
  /// A sprite of the world's bank, or an empty one.
  const Sprite& sprite_numbered(int number) const;
  /// Draws a sprite, stretched to `size`, with its corner this far from a point. Lengths are the game's,
  /// before distance scales them.
  void put(Sprite sprite, RenderPoint base, Rectangle place, Blend blend, bool is_shaman = false);

  const World& world_;
  const Camera& camera_;
  Moment moment_;
  DrawList& list_;
  std::array<u8, 1024> shades_;
  Grid<u8> occupied_;
  std::multimap<int, const Placement*> models_;  ///< By cell.
  std::multimap<int, PlacedPerson> people_;
  std::multimap<int, const PlacedSprite*> sprites_;
};

}  // namespace popt
