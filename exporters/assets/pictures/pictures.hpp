#pragma once

#include "exporters/assets/common/kind.hpp"

/// Screens, with their palettes and tables.
namespace popt {

extern const AssetKind pictures_kind;

void plan_pictures(Plan& plan);
/// A headerless picture, or a palette that is no theme's, as an output under `folder`.
void plan_raw_picture(Plan& plan, const GameFile& file, std::string_view folder);
void plan_loose_palette(Plan& plan, const GameFile& file, std::string_view folder);

}  // namespace popt
