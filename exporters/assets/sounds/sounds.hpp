#pragma once

#include "exporters/assets/common/kind.hpp"
#include "formats/sound_bank.hpp"

/// Sound banks and SoundFonts.
namespace popt {

extern const AssetKind sounds_kind;

void plan_sounds(Plan& plan);
void pack_sounds(Workbench& bench);

/// An entry of bank.json.
Json sound_json(const Sound& sound, int number);

}  // namespace popt
