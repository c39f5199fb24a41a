#pragma once

#include "lib/scene/stage.hpp"

/// The things of a level that are sprites or lights.
namespace popt {

/// Gives a stage, which has its ground and models, the sprites and the glow of its things.
void add_small_things(Stage& stage, std::span<const Shape> shapes);

/// Mist and reeds.
void add_swamp(Stage& stage, int slot, WorldPosition position);

/// Brightens the vertices round a light.
void add_light(Stage& stage, WorldPosition position, int height, int strength);

}  // namespace popt
