#include "exporters/assets/effects/effects.hpp"

namespace popt {
namespace {

constexpr OutputRule effect_outputs[] = {{"effects/*", nullptr, "sprites/hfx0-0/sheet-rgba.png"}};

}  // namespace

constinit const AssetKind effects_kind{.folder = "effects", .outputs = effect_outputs, .plan = plan_effects};

}  // namespace popt
