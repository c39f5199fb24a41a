#pragma once

#include "exporters/files/json.hpp"
#include "formats/level.hpp"

namespace popt {

/// What level.json says beyond the level's own bytes.
struct LevelExtras {
  std::string title;  ///< From the language file.
  std::optional<VersionStamp> stamp;
  std::optional<std::string> note;
  Cell roll;  ///< Added to every position that is written.
};

Json level_json(const Level& level, const LevelExtras& extras);
Json thing_json(const Thing& thing);
Json stamp_json(const VersionStamp& stamp);

/// The header's plain numbers and lists of numbers with their keys, for writing and for reading back.
void visit_header_numbers(auto& header, auto visit) {
  visit("object_bank", header.object_bank);
  visit("tribes", header.tribes);
  visit("flags", header.flags);
  visit("spells", header.spells);
  visit("spells_not_charging", header.spells_not_charging);
  visit("one_shots", header.one_shots);
  visit("buildings", header.buildings);
  visit("buildings_this_level", header.buildings_this_level);
  visit("buildings_once", header.buildings_once);
  visit("vehicles", header.vehicles);
  visit("training_mana", header.training_mana);
  visit("player_flags", header.player_flags);
  visit("computer_scripts", header.computer_scripts);
  visit("allies", header.allies);
  visit("start_angle", header.start_angle);
}

}  // namespace popt
