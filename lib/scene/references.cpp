#include "lib/scene/references.hpp"

#include "lib/game/level_files.hpp"
#include "lib/scene/placement.hpp"

namespace popt {
namespace {

/// Over twice the highest ground of any level seen.
constexpr int highest_sensible_height = 4095;
constexpr int most_tribes = 8, last_trigger_kind = 5;

/// 0 for a type that levels do not hold.
int last_model_of(ThingType type) {
  constexpr int last_effect = 117;  // Only some of the effects have names.
  if (type == ThingType::effect) return last_effect;
  int last = 255;
  while (last > 0 && thing_model_name(type, last).empty()) --last;
  return last;
}

}  // namespace

std::vector<std::string> senseless_heights(const Grid<i16>& heights) {
  const auto senseless = [](i16 height) { return height < 0 || height > highest_sensible_height; };
  const auto first = std::ranges::find_if(heights.values, senseless);
  if (first == heights.values.end()) return {};
  const Cell cell = Cell::from_index(static_cast<int>(first - heights.values.begin()));
  return {fmt::format(
      "cell {}, {}: expected a height from 0 to {} (1024 is a high mountain), found {} (cells like it: {})",
      cell.x, cell.z, highest_sensible_height, *first, std::ranges::count_if(heights.values, senseless))};
}

std::vector<std::string> senseless_values(const Thing& thing) {
  std::vector<std::string> lines;
  const auto check = [&](std::string_view what, int value, int low, int high) {
    if (value < low || value > high)
      lines.push_back(
          fmt::format("thing {}: expected {} from {} to {}, found {}", thing.slot, what, low, high, value));
  };
  if (const int last = last_model_of(thing.type); last == 0) {
    lines.push_back(fmt::format("thing {}: expected a type from 1 to 7, or 11, found {}", thing.slot,
                                static_cast<int>(thing.type)));
  } else {
    check(fmt::format("a {} model", thing_type_name(thing.type)), thing.model, 1, last);
  }
  check("an owner", thing.owner, -1, most_tribes);  // Both ends stand for nobody.
  if (thing.type == ThingType::building)
    check("an angle", thing.get(fields::building_angle), -Angle::turn, Angle::turn);
  if (thing.type == ThingType::scenery)
    check("an angle", thing.get(fields::scenery_angle), -Angle::turn, Angle::turn);
  if (thing.is(ThingType::general, models::trigger))
    check("a trigger_kind", thing.get(fields::trigger_kind), 0, last_trigger_kind);
  if (thing.is(ThingType::general, models::discovery))
    check("an availability", thing.get(fields::availability), 0, 3);
  return lines;
}

std::vector<std::string> senseless_values(const LevelHeader& header) {
  std::vector<std::string> lines;
  if (header.tribes > most_tribes)
    lines.push_back(fmt::format("expected at most {} tribes, found {}", most_tribes, header.tribes));
  if (header.theme >= theme_letters.size())
    lines.push_back(fmt::format("expected a theme from 0 to 35, found {}", header.theme));
  return lines;
}

void check_level_references(Game& game, const GameFile& file) {
  const Level level = load_level(game, file);
  std::map<int, std::vector<int>> users;  // Things by the object that they show.
  const auto warn = [&](const std::vector<std::string>& lines) {
    for (const std::string& line : lines) game.report(Severity::warning, file, line);
  };
  warn(senseless_heights(level.heights));
  if (level.header) warn(senseless_values(*level.header));
  for (const Thing& thing : level.things()) {
    warn(senseless_values(thing));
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
