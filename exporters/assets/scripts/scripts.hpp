#pragma once

#include "exporters/assets/common/kind.hpp"

/// Computer players: their scripts as text, and their attributes as JSON.
namespace popt {

extern const AssetKind scripts_kind;

void plan_scripts(Plan& plan);
void pack_scripts(Workbench& bench);

/// The numbers of `ComputerAttributes` with their keys, for writing and for reading back.
void visit_attribute_numbers(auto& attributes, auto visit) {
  visit("spells", attributes.spells);
  visit("spells_not_charging", attributes.spells_not_charging);
  visit("one_shots", attributes.one_shots);
  visit("buildings", attributes.buildings);
  visit("buildings_this_level", attributes.buildings_this_level);
  visit("buildings_once", attributes.buildings_once);
  visit("vehicles", attributes.vehicles);
  visit("training_mana", attributes.training_mana);
  visit("player_flags", attributes.player_flags);
  visit("number", attributes.number);
  visit("unknown", attributes.unknown);
}

}  // namespace popt
