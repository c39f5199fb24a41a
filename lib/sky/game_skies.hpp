#pragma once

#include "lib/game/theme.hpp"
#include "lib/sky/sky_source.hpp"
#include "lib/sky/software_band.hpp"

namespace popt {

/// Modes 1 to 3 exist only in screen space. Over the sphere, Mode 1 is its tile as Mode 0's ceiling, and the
/// others are their colours by height.
std::unique_ptr<SkySource> software_sky(const Theme& theme, SkyMode mode);
std::unique_ptr<SkySource> d3d_sky(Game& game, const Theme& theme, bool shrunk);

}  // namespace popt
