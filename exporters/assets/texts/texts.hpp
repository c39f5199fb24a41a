#pragma once

#include "exporters/assets/common/kind.hpp"

/// Language files, balance values, camera presets, animated tiles and plain texts.
namespace popt {

extern const AssetKind texts_kind;

void plan_texts(Plan& plan);

}  // namespace popt
