#pragma once

#include "exporters/assets/common/kind.hpp"

/// Saved games: their tribes, ground and view.
namespace popt {

extern const AssetKind saves_kind;

}  // namespace popt
