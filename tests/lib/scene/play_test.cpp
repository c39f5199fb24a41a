#include "lib/scene/opening.hpp"
#include "lib/scene/saved_stage.hpp"
#include "lib/scene/small_things.hpp"
#include "tests/support.hpp"

namespace {

std::vector<Placement> placed_like(const Stage& stage, ThingType type, int first_model, int last_model) {
  std::vector<Placement> found = stage.placements;
  std::erase_if(found, [&](const Placement& p) {
    return p.thing.type != type || p.thing.model < first_model || p.thing.model > last_model;
  });
  return found;
}

}  // namespace

TEST_CASE("a light brightens the vertices round it") {
  Stage stage{derive_terrain({})};
  add_light(stage, WorldPosition::corner_of({127, 5}), 0, 10);
  CHECK(std::array<int, 4>{stage.glow.at(127, 5), stage.glow.at(0, 5), stage.glow.at(127, 3),
                           stage.glow.at(124, 5)} == std::array{21, 19, 12, 0});
}

TEST_CASE("what a trigger is to grant is not there yet") {
  Stage stage{derive_terrain({std::vector<i16>(map_cells, 100)})};
  for (const auto& [type, model] : {std::pair(ThingType::general, models::discovery),
                                    {ThingType::effect, models::swamp},
                                    {ThingType::general, models::trigger}})
    stage.things.push_back({count_of(stage.things) + 1, static_cast<u8>(model), type, -1, {5000, 5000}});
  Stage free = stage;
  add_small_things(free, {});
  CHECK(free.sprites.size() == 2 + 5 + 9);
  CHECK(free.sprites[0].height == 900);
  for (int i = 0; i < 2; ++i) stage.things[2].set(fields::links, i + 1, i);
  add_small_things(stage, {});
  CHECK(stage.sprites.empty());
}

CORPUS_CASE("reincarnation sites are where a saved game has them") {
  const Stage stage =
      load_stage(winter(), winter().require("levl2008.dat"), level_of(winter(), 2008), Staging::in_play);
  const SavedGame save = parse_saved_game(file_bytes(winter(), "savgam00.l08"));
  for (const auto& [tribe, height] : {std::pair(0, 384), {2, 256}, {3, 320}}) {
    const Cell site = save.tribes[tribe].site.cell();
    CHECK(save.tribes[tribe].site_height == height);
    for (int i = 0; i < 49; ++i)
      CHECK(stage.terrain.height[site + Cell{i % 7 - 3, i / 7 - 3}] ==
            save.height[site + Cell{i % 7 - 3, i / 7 - 3}]);
  }
  const std::vector<Placement> pillars =
      placed_like(stage, ThingType::scenery, models::pillar, models::pillar);
  REQUIRE(pillars.size() == 24);
  for (const Placement& pillar : pillars) CHECK(save.shadow[pillar.position.cell()] == 4);
  const auto blue = std::ranges::find(pillars, 0, &Placement::owner);
  CHECK(std::array{blue[0].position, blue[1].position} ==
        std::array<WorldPosition, 2>{{{21248, 59648}, {22272, 59136}}});
}

CORPUS_CASE("the saved games have their known facts") {
  struct Known {
    const char* name;
    std::array<u32, 5> facts;
    std::array<int, 4> people, mana;
    std::size_t trees, shrines, pillars;
    u32 explored, owners;
  };
  for (const Known& known : {Known{"savgam00.l01",
                                   {628, 597, 1, 0, 1},
                                   {14, 6, 5, 5},
                                   {0, 35712, 33410, 33410},
                                   74,
                                   3,
                                   32,
                                   0xc5891c40,
                                   0x9c4d1ce6},
                             {"savgam00.l08",
                              {377, 684, 8, 0, 0},
                              {7, 0, 7, 11},
                              {0, 0, 39081, 19891},
                              107,
                              2,
                              24,
                              0xab54d286,
                              0xcd6b30d2}}) {
    const SavedGame save = parse_saved_game(file_bytes(winter(), known.name));
    CHECK(std::array<u32, 5>{save.clock, save.turn, save.theme, save.object_bank, save.level_flags} ==
          known.facts);
    for (int i = 0; i < 4; ++i)
      CHECK(std::pair(save.tribes[i].people, save.tribes[i].mana) ==
            std::pair(known.people[i], known.mana[i]));
    Bytes explored;
    for (const u32 flags : save.flags.values) explored.push_back((flags & SavedGame::explored) != 0 ? 1 : 0);
    CHECK(std::tuple(crc(explored), crc(save.owner.values), save.things.size()) ==
          std::tuple(known.explored, known.owners, 0U));
    const Stage stage = load_saved_stage(winter(), winter().require(known.name), save, false);
    CHECK(placed_like(stage, ThingType::scenery, 1, 6).size() == known.trees);
    CHECK(placed_like(stage, ThingType::scenery, models::shrine, models::shrine).size() == known.shrines);
    CHECK(placed_like(stage, ThingType::scenery, models::pillar, models::pillar).size() == known.pillars);
  }
}
