#include "exporters/assets/sounds/sounds.hpp"

#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

constexpr OutputRule sound_outputs[] = {{"sounds/*/*.wav", pack_sounds, {}, "0.2.0"},
                                        {"sounds/*/*.mp2", pack_sounds},
                                        {"sounds/*/bank.json", pack_sounds},
                                        {"sounds/*.sf2", pack_sounds}};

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
