#pragma once

#include "exporters/files/json.hpp"
#include "lib/game/game.hpp"

/// What version 0.1.0 declared in headers that no longer have a place for it. The forwarding headers include
/// this, so that the folders of the kinds need not be installed.
namespace popt {

class Plan;
class Workbench;

void plan_levels(Plan& plan);
void plan_themes(Plan& plan);
void plan_models(Plan& plan);
void plan_sprites(Plan& plan);
void plan_animations(Plan& plan);
void plan_fonts(Plan& plan);
void plan_pictures(Plan& plan);
void plan_planets(Plan& plan);
void plan_sounds(Plan& plan);
void plan_texts(Plan& plan);
void plan_day_cycles(Plan& plan);

void pack_themes(Workbench& bench);
void pack_levels(Workbench& bench);
void pack_sprites(Workbench& bench);
void pack_models(Workbench& bench);

Json describe_file(Game& game, const GameFile& file);

}  // namespace popt
