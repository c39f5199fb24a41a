#pragma once

#include "exporters/assets/common/kind.hpp"

/// Fonts, in the forms that engines read.
namespace popt {

extern const AssetKind fonts_kind;

void plan_fonts(Plan& plan);

}  // namespace popt
