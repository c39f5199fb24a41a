#include "formats/text.hpp"
#include "lib/game/level_files.hpp"
#include "tests/support.hpp"

namespace {

int count_things(const Level& level, ThingType type, int model = -1) {
  return static_cast<int>(std::count_if(level.slots.begin(), level.slots.end(), [&](const Thing& thing) {
    return thing.type == type && (model < 0 || thing.model == model);
  }));
}

int field_named(const Thing& thing, std::string_view name) {
  for (const ThingField& field : thing_fields(thing)) {
    if (field.name == name) return thing.get(field);
  }
  return -1;
}

}  // namespace

CORPUS_CASE("levels have their known headers, things and heights") {
  struct Known {
    bool is_spring;
    int number;
    const char* name;
    char theme;
    int bank, tribes, things, highest;
    u32 heights;
  };
  const Known levels[] = {{false, 2002, "Time Has Come", '2', 0, 4, 225, 867, 0x147c4efb},
                          {false, 2003, "The Rift", '3', 5, 2, 189, 1682, 0x7a4e042c},
                          {false, 2006, "Thaw on the Mountains", '6', 7, 4, 546, 1612, 0xd1eb2e13},
                          {false, 2008, "Frozen Fruit", '8', 0, 4, 213, 1003, 0xd2a4d9e0},
                          {false, 2009, "Northern Winds", '9', 2, 4, 581, 1311, 0x66928e8c},
                          {false, 2013, "Level 13", '1', 0, 4, 284, 1024, 0xa20afe63},
                          {false, 2016, "Level 16", 'l', 6, 4, 323, 1024, 0xb867f702},
                          {false, 2017, "Level 17", 'c', 0, 4, 507, 895, 0x427e379f},
                          {false, 2018, "Level 18", 'g', 0, 4, 502, 1024, 0xca9c8413},
                          {true, 2001, "Help On The Way", 'j', 2, 0, 342, 0, 0x0ca10ae1},
                          {true, 2005, "level5", 'a', 3, 0, 956, 0, 0x118fb612},
                          {true, 2009, "Deadly Marshes", 'v', 0, 0, 167, 0, 0xc7edf727}};
  for (const Known& known : levels) {
    CAPTURE(known.number);
    const Level level = level_of(known.is_spring ? spring() : winter(), known.number);
    const LevelHeader& header = level.header.value();
    CHECK(field_text(header.name) == known.name);
    CHECK(theme_letters[header.theme] == known.theme);
    CHECK(header.object_bank == known.bank);
    CHECK(count_of(level.things()) == known.things);
    CHECK(crc(level.heights.values) == known.heights);
    if (known.is_spring) continue;
    CHECK(header.tribes == known.tribes);
    CHECK(*std::max_element(level.heights.values.begin(), level.heights.values.end()) == known.highest);
  }
}

CORPUS_CASE("the things of winter add up") {
  int things = 0, shamans = 0, triggers = 0;
  for (int number = 2001; number <= 2018; ++number) {
    const Level level = level_of(winter(), number);
    things += count_of(level.things());
    shamans += count_things(level, ThingType::person, models::shaman);
    triggers += count_things(level, ThingType::general, models::trigger);
  }
  CHECK(std::array{things, shamans, triggers} == std::array{5618, 56, 54});

  const Level rift = level_of(winter(), 2003);
  CHECK(std::count_if(rift.heights.values.begin(), rift.heights.values.end(),
                      [](int h) { return h > 1024; }) == 201);
  CHECK(rift.heights.at(80, 31) == 1682);

  const Level fruit = level_of(winter(), 2008);
  CHECK(std::array{count_things(fruit, ThingType::person), count_things(fruit, ThingType::scenery),
                   count_things(fruit, ThingType::general)} == std::array{98, 111, 4});
  CHECK(fruit.thing(2)->is(ThingType::person, models::shaman));
  CHECK(start_viewpoint(fruit).at == WorldPosition{21248, 58112});
  CHECK(fruit.thing(2)->position.cell() == Cell{41, 113});
  const auto& markers = fruit.header.value().markers;
  CHECK(std::count_if(markers.begin(), markers.end(), is_used) == 2);
  CHECK(std::array{unpack_cell(markers[0]), unpack_cell(markers[1])} ==
        std::array{Cell{80, 77}, Cell{72, 42}});
  for (const auto& [name, value] :
       {std::pair{"radius", 1}, {"repeats", 3}, {"count", 4}, {"pray_time", 256}, {"links", 209}}) {
    CHECK(field_named(*fruit.thing(210), name) == value);
  }
  for (const auto& [name, value] :
       {std::pair{"granted_type", 11}, {"granted_model", 10}, {"availability", 3}}) {
    CHECK(field_named(*fruit.thing(209), name) == value);
  }

  const Level seventeen = level_of(winter(), 2017);
  for (const auto& [type, count] : {std::pair{ThingType::person, 225},
                                    {ThingType::building, 72},
                                    {ThingType::scenery, 194},
                                    {ThingType::general, 16}}) {
    CHECK(count_things(seventeen, type) == count);
  }
  const Thing& hut = *seventeen.thing(394);
  CHECK(thing_model_name(hut.type, hut.model) == "medium hut");
  CHECK(std::array<int, 4>{hut.owner, hut.position.x, hut.position.z, hut.get(fields::building_angle)} ==
        std::array{0, 54272, 49664, 1024});
}

CORPUS_CASE("real levels encode back to their bytes") {
  for (Game* game : {&winter(), &spring()}) {
    for (const GameFile& file : game->install().files()) {
      if (file.format() != Format::level || !file.selected) continue;
      Bytes bytes = game->install().read(file);
      const Level level = parse_level(bytes);
      CHECK(level.missing_things == (game == &spring() && file.name == "levl2009.dat" ? 2 : 0));
      if (level.missing_things > 0) bytes[626] = 167;
      CHECK(encode_level(level) == bytes);
    }
  }
}

TEST_CASE("a LEVL3 file may end after a thing but not inside one") {
  Bytes bytes = file_bytes(sample(), "levl2002.dat");
  bytes.erase(bytes.end() - Thing::record_size, bytes.end());
  CHECK(parse_level(bytes).missing_things == 1);
  bytes.pop_back();
  CHECK_THROWS_AS(parse_level(bytes), Error);
}

TEST_CASE("the start camera falls back from the blue shaman to the highest ground") {
  Level level{.header = LevelHeader{}};
  level.heights.at(5, 9) = 100;
  CHECK(start_viewpoint(level).at.cell() == Cell{5, 9});
  level.slots.push_back({1, 1, ThingType::scenery, -1, {600, 600}});
  CHECK(start_viewpoint(level).at.x == 600);
  level.slots.push_back({2, models::shaman, ThingType::person, 1, {700, 700}});
  CHECK(start_viewpoint(level).at.x == 700);
  level.header->start = pack_cell({20, 30});
  CHECK(start_viewpoint(level).at == WorldPosition{20 * 512 + 256, 30 * 512 + 256});
  level.slots.push_back({3, models::shaman, ThingType::person, 0, {800, 800}});
  CHECK(start_viewpoint(level).at.x == 800);
}
