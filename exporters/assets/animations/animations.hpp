#pragma once

#include "exporters/assets/common/kind.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "lib/scene/actions.hpp"

/// People's animations, composed from sprites.
namespace popt {

extern const AssetKind animations_kind;

void plan_animations(Plan& plan);
void pack_animations(Workbench& bench);

constexpr std::array<std::string_view, directions> direction_names{
    "front", "front-right", "right", "back-right", "back", "back-left", "left", "front-left"};

/// A row for each direction.
FrameGrid figure_grid(const People& people, const Figure& figure);
/// Such as "walk-red".
std::string sheet_name(const Action& action, std::string_view tribe);

}  // namespace popt
