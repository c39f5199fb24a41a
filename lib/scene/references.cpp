#include "lib/scene/references.hpp"

#include "lib/game/level_files.hpp"
#include "lib/scene/placement.hpp"

namespace popt {

void check_level_references(Game& game, const GameFile& file) {
  const Level level = load_level(game, file);
  std::map<int, std::vector<int>> users;  // Things by the object that they show.
  for (const Thing& thing : level.things()) {
    if (const int slot = model_slot(level, thing); slot >= 0) users[slot].push_back(thing.slot);
    for (int i = 0; thing.is(ThingType::general, models::trigger) && i < fields::links.count; ++i) {
      const int link = thing.get(fields::links, i);
      if (link != 0 && level.thing(link) == nullptr) {
        game.report(Severity::warning, file,
                    fmt::format("thing {}: expected its link {} to be a thing, found an empty slot",
                                thing.slot, link));
      }
    }
  }
  if (!level.header) return;
  const int number = level.header->loaded_bank();
  const ModelBank& bank = load_bank(game, number, &file);
  for (const auto& [slot, things] : users) {
    if (bank.drawable(slot) != nullptr) continue;
    game.report(
        Severity::warning, file,
        fmt::format("thing {}: expected a model in slot {} of bank {}, found none (things without it: {})",
                    things[0], slot, number, things.size()));
  }
}

}  // namespace popt
