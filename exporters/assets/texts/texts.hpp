#pragma once

#include "exporters/assets/common/kind.hpp"

/// Language files, balance values, camera presets, animated tiles and plain texts.
namespace popt {

extern const AssetKind texts_kind;

void plan_texts(Plan& plan);
void pack_texts(Workbench& bench);

/// Each takes the path of its JSON file. `source` is null for a new language.
void pack_constants(Workbench& bench, const std::string& json, const InputRecord& source);
void pack_language(Workbench& bench, const std::string& json, const InputRecord* source);

/// The numbers of a `ViewPreset` with their keys, for writing and for reading back.
void visit_preset_numbers(auto& preset, auto visit) {
  visit("curvature", preset.curvature);
  visit("diameter", preset.diameter);
  visit("scale", preset.scale);
  visit("sprite_scale", preset.sprite_scale);
  visit("depth", preset.depth);
  visit("shift", preset.shift);
  visit("pitch", preset.pitch);
  visit("offset_x", preset.offset_x);
  visit("offset_y", preset.offset_y);
  visit("horizon", preset.horizon);
  visit("shaman_scale", preset.shaman_scale);
  visit("use_quad", preset.use_quad);
  visit("scaled_sprites", preset.scaled_sprites);
}

}  // namespace popt
