#pragma once

#include "exporters/assets/common/kind.hpp"

/// Sound banks and SoundFonts.
namespace popt {

extern const AssetKind sounds_kind;

void plan_sounds(Plan& plan);

}  // namespace popt
