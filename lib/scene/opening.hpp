#pragma once

#include "lib/scene/placement.hpp"

/// What the game does to a level as play starts.
namespace popt {

/// The eight pillars round a reincarnation site. They have no slot.
std::vector<Thing> site_pillars(Cell centre, int tribe);

/// Levels the ground round each tribe's shaman, and adds her pillars to the level.
void raise_reincarnation_sites(Level& level, Grid<i16>& heights);

/// The game gives each hut one of three styles at random. Here its slot decides.
void vary_huts(std::vector<Placement>& placements, const ModelBank& bank, std::span<const Shape> shapes);

/// The cells that the blue tribe cannot see from its followers and from where the level starts.
/// The reach of its sight is a guess.
Grid<u8> unexplored_at_first(std::span<const Thing> things, Cell start);

}  // namespace popt
