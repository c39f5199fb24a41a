#include "exporters/assets/effects/effects.hpp"

namespace popt {
namespace {

constexpr OutputRule effect_outputs[] = {
    {"effects/*-preview.png", nullptr, "the effect's own .png"},
    {"effects/*.json", nullptr, "the effect's .png, or for a frame's size sprites/hfx0-0/sheet.json,"},
    {"effects/*.png", pack_effects}};

}  // namespace

constinit const AssetKind effects_kind{.folder = "effects", .outputs = effect_outputs, .plan = plan_effects};

}  // namespace popt
