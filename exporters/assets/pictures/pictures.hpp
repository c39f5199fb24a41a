#pragma once

#include "exporters/assets/common/kind.hpp"
#include "exporters/assets/common/picture_import.hpp"

/// Screens, with their palettes and tables.
namespace popt {

extern const AssetKind pictures_kind;

void plan_pictures(Plan& plan);
void pack_pictures(Workbench& bench);
/// A headerless picture, or a palette that is no theme's, as an output under `folder`.
void plan_raw_picture(Plan& plan, const GameFile& file, std::string_view folder);
void plan_loose_palette(Plan& plan, const GameFile& file, std::string_view folder);

/// The way back of those two, for all under `folder`.
void pack_raw_pictures_and_palettes(Workbench& bench, const std::string& folder);
/// The colours of a raw picture: those of the palette that it was exported with, as the mod will have it.
ColourCode raw_picture_code(Workbench& bench, const std::string& path);

}  // namespace popt
