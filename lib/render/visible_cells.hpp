#pragma once

#include "formats/image.hpp"
#include "formats/map.hpp"

/// The cells that the game draws, as offsets from the camera's cell in its order of submission.
namespace popt {

std::vector<Cell> cells_in_circle(int diameter);
/// The trapezium ahead of the camera, whose size the game picks by the preset's screen size.
std::vector<Cell> cells_in_quad(Size screen, Angle heading);

}  // namespace popt
