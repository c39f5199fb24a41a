#include "exporters/assets/animations/animations.hpp"

#include "lib/scene/people.hpp"

namespace popt {
namespace {

constexpr OutputRule animation_outputs[] = {
    {"animations/*/*-preview.png", nullptr, "the action's sheet for a tribe"},
    {"animations/*/*.png", pack_animations},
    {"animations/*/*.json", pack_animations}};

std::optional<Json> describe_animation_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::animation_starts:
      return Json{{"animations", game.parse(file, parse_animation_starts).size() / directions}};
    case Format::animation_frames: return count_json(game, file, "frames", parse_animation_frames);
    case Format::animation_elements: return count_json(game, file, "elements", parse_animation_elements);
    default: return std::nullopt;
  }
}

/// The tribes share an action's card.
std::string action_card(const OutputRecord& output) {
  std::string name = card_by_stem(output);
  for (int tribe = 0; tribe < 8; ++tribe) {
    if (name.ends_with(fmt::format("-{}", tribe_name(tribe)))) return name.substr(0, name.rfind('-'));
  }
  return name;
}

}  // namespace

constinit const AssetKind animations_kind{.folder = "animations",
                                          .outputs = animation_outputs,
                                          .plan = plan_animations,
                                          .describe = describe_animation_file,
                                          .card = action_card};

}  // namespace popt
