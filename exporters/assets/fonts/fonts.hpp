#pragma once

#include "exporters/assets/common/kind.hpp"
#include "formats/sprite_bank.hpp"

/// Fonts, in the forms that engines read.
namespace popt {

extern const AssetKind fonts_kind;

void plan_fonts(Plan& plan);
void pack_fonts(Workbench& bench);

/// The one value of a font that is exported in white, so that an engine can tint it. Nothing for any other.
std::optional<i16> only_value_of_font(const SpriteBank& bank, std::string_view file_name);
/// How many of a Japanese font's half-width glyphs are in a row of their sheet.
constexpr int half_width_columns = 16;

}  // namespace popt
