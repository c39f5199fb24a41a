#pragma once

#include "lib/render/world.hpp"

/// The two views from above: the minimap and the planet.
namespace popt {

constexpr u8 unexplored_colour = 172;

/// The minimap with marks for people, buildings and discoveries.
IndexImage marked_minimap(const Stage& stage, const LandTables& land, const Palette& palette, Cell roll = {});

/// The minimap as the game shows it: round, centred on the camera and turned with it.
Sprite minimap_inset(const World& world, Viewpoint viewpoint, int diameter);

/// The game's world view: 40 cells each way from `centre`, bent onto a disc, with +z up.
IndexImage planet_view(const World& world, WorldPosition centre, Size size);

/// The pixel of the planet view that shows the point this many cells from the centre, if it is in sight.
std::optional<std::array<int, 2>> planet_pixel(double east, double north, Size size);

}  // namespace popt
