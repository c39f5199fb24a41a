#include "exporters/assets/sounds/sounds.hpp"

#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

constexpr OutputRule sound_outputs[] = {{"sounds/*/*.wav", nullptr, "the game's own file", "0.2.0"},
                                        {"sounds/**", nullptr, "the game's own file"}};

std::optional<Json> describe_sounds(Game& game, const GameFile& file) {
  if (file.format() != Format::sound_bank) return std::nullopt;
  return Json{{"sounds", load_sounds(game, file).size()}};
}

}  // namespace

constinit const AssetKind sounds_kind{.folder = "sounds",
                                      .outputs = sound_outputs,
                                      .plan = plan_sounds,
                                      .describe = describe_sounds,
                                      .counted = "sound",
                                      .noun = "sound"};

}  // namespace popt
