#pragma once

#include "lib/render/draw_list.hpp"
#include "lib/render/world.hpp"
#include "lib/sky/lighting.hpp"

namespace popt {

/// Draws a sorted list in true colour over what `image` holds, on the pixels that `paint_indexed` would
/// cover. With no `lighting`, colours are the game's own shades. With one, the list's land should be baked
/// without sunlight, and `is_linear` says what the image holds.
void paint_colours(const DrawList& list, const World& world, const Camera& camera, Moment moment,
                   const Lighting* lighting, bool is_linear, Image<Colour>& image);

}  // namespace popt
