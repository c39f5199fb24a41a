#pragma once

#include "formats/level.hpp"
#include "formats/shapes.hpp"
#include "lib/scene/model.hpp"

namespace popt {

/// A thing's model, where the game puts it.
struct Placement {
  Thing thing;
  const Model* model = nullptr;
  const Model* pose =
      nullptr;  ///< Another slot whose points it shows, for a model that the game holds in one state.
  WorldPosition position;
  Angle heading;
  int height = 0;
  int owner = -1;
  std::vector<Cell> footprint;  ///< The cells that a building occupies.
  int stage = finished_stage;
  std::optional<int> scale = {};  ///< In place of its model's.
  int morph_frame = 0;            ///< At tick 0.
};

/// The slot of a thing's model in the standard layout, or -1 if it has none.
int model_slot(const Level& level, const Thing& thing);

/// Every thing with a drawable model, at height 0. Without `shapes`, buildings stand on their cell's centre.
std::vector<Placement> place_things(const Level& level, const ModelBank& bank, std::span<const Shape> shapes);

/// A model of the bank as this thing.
Placement place_thing(const Thing& thing, const Model& model, const ModelBank& bank,
                      std::span<const Shape> shapes);

/// Levels the ground under each building in turn, and stands it there.
void flatten_under_buildings(std::vector<Placement>& placements, Grid<i16>& heights);

/// The shadows of scenery and of the placed buildings.
Grid<u8> ground_shadows(const Level& level, std::span<const Placement> placements);

}  // namespace popt
