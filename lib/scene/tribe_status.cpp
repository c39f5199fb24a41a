#include "lib/scene/tribe_status.hpp"

#include <numeric>

#include "lib/game/level_files.hpp"
#include "lib/game/texts_and_sounds.hpp"
#include "lib/scene/saved_stage.hpp"

namespace popt {
namespace {

class Balance {
 public:
  Balance(Game& game, const GameFile& near) {
    if (const GameFile* file = game.find("constant.dat", &near))
      game.attempt([&] { entries_ = load_constants(game, *file).entries; });
  }

  i64 value(std::string_view name, i64 usual) const {
    const auto entry = std::ranges::find(entries_, fmt::format("P3CONST_{}", name), &Constants::Entry::name);
    return entry != entries_.end() ? std::clamp<i64>(entry->value, 0, 1 << 30) : usual;
  }

  /// How many followers these huts house, by size. That a tribe has room for 5 without any is a guess.
  int room(const std::array<int, 3>& huts) const {
    constexpr i64 unhoused = 5, most = 199;
    i64 room = unhoused;
    for (int i = 0; i < count_of(huts); ++i)
      room += huts[i] * value(fmt::format("MAX_POP_VALUE__HUT_{}", i + 1), 3 + 2 * i);
    return static_cast<int>(std::min(room, most));
  }

 private:
  std::vector<Constants::Entry> entries_;
};

u32 spells_to_discover(const Level& level) {
  u32 spells = 0;
  for (const Thing& thing : level.things()) {
    if (thing.is(ThingType::general, models::discovery) &&
        thing.get(fields::granted_type) == static_cast<int>(ThingType::spell))
      spells |= 1U << (thing.get(fields::granted_model) & 31);
  }
  return spells;
}

TribeStatus status_of_level(const Level& level, const Balance& balance) {
  const LevelHeader header = level.header.value_or(LevelHeader{});
  TribeStatus status{.spells = header.spells,
                     .not_charging = header.spells_not_charging,
                     .to_discover = spells_to_discover(level)};
  std::copy_n(header.one_shots.begin(), status.shots.size(), status.shots.begin());
  for (int tribe = 1; tribe < std::min<int>(header.tribes, 4); ++tribe)
    status.others.emplace_back(tribe, (header.allies[0] >> tribe & 1) != 0);
  std::array<int, 3> huts{};
  for (const Thing& thing : level.things()) {
    if (thing.tribe() != 0) continue;
    if (thing.type == ThingType::person && thing.model < status.people.size()) ++status.people[thing.model];
    if (thing.type == ThingType::building && thing.model >= 1 && thing.model <= huts.size())
      ++huts[thing.model - 1];
  }
  status.has_shaman = status.people[models::shaman] > 0;
  status.room = balance.room(huts);
  return status;
}

TribeStatus status_of_save(const SavedGame& save, const Level& level, const Balance& balance) {
  constexpr std::string_view costs[] = {"",        "",        "BLAST",        "BOLT",   "WWIND",
                                        "PLAGUE",  "INVIS",   "HYPNO",        "FIREST", "GARMY",
                                        "EROSION", "SWAMP",   "LBRIDGE",      "AOD",    "QUAKE",
                                        "FLATTEN", "VOLCANO", "CONVERT_WILD", "",       "SHIELD"};
  const SavedTribe& own = save.tribes[0];
  TribeStatus status{
      .room = balance.room({own.finished_by_model[1], own.finished_by_model[2], own.finished_by_model[3]}),
      .has_shaman = own.people_by_model[models::shaman] > 0,
      .spells = own.spells,
      .not_charging = own.spells_not_charging,
      .to_discover = spells_to_discover(level)};
  std::ranges::copy(own.people_by_model, status.people.begin());
  for (int tribe = 1; tribe < count_of(save.tribes); ++tribe) {
    if (save.tribes[tribe].people > 0) status.others.emplace_back(tribe, false);
  }
  for (int spell = 0; spell < count_of(costs); ++spell) {
    status.shots[spell] = own.shots[spell] & 15;
    const i64 cost = balance.value(fmt::format("SPELL_{}", costs[spell]), 0);
    if (cost > 0)
      status.charge[spell] =
          static_cast<int>(TribeStatus::full_charge * std::clamp<i64>(own.charged[spell], 0, cost) / cost);
  }
  if (const i64 full = own.demand + i64{200} * own.demand / 256; full > 0)
    status.lit_bars =
        static_cast<int>((std::clamp<i64>(own.income, 0, full) * 2 * TribeStatus::mana_bars / full + 1) / 2);
  for (const SavedThing& thing : save.things) {
    if (thing.type == static_cast<int>(ThingType::person) && thing.model == models::shaman &&
        thing.owner == 0 && thing.full_life > 0)
      std::tie(status.life, status.full_life) = std::pair(thing.life, thing.full_life);
  }
  return status;
}

}  // namespace

int TribeStatus::followers() const {
  return std::accumulate(&people[models::brave], &people[models::shaman], 0);
}

TribeStatus load_tribe_status(Game& game, const GameFile& file) {
  const Balance balance(game, file);
  return is_saved_game(file) ? status_of_save(game.parse(file, parse_saved_game),
                                              level_of_save(game, file).value_or(Level{}), balance)
                             : status_of_level(load_level(game, file), balance);
}

}  // namespace popt
