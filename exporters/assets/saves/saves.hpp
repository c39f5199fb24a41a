#pragma once

#include "exporters/assets/common/kind.hpp"

/// Saved games, which `info` describes and `view` draws.
namespace popt {

extern const AssetKind saves_kind;

}  // namespace popt
