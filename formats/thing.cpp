#include "formats/thing.hpp"

namespace popt {
namespace {

struct ModelName {
  int first, last;
  std::string_view name;
};

std::span<const ModelName> model_names(ThingType type) {
  static constexpr ModelName people[] = {{1, 1, "wildman"},  {2, 2, "brave"},         {3, 3, "warrior"},
                                         {4, 4, "preacher"}, {5, 5, "spy"},           {6, 6, "firewarrior"},
                                         {7, 7, "shaman"},   {8, 8, "angel of death"}};
  static constexpr ModelName buildings[] = {{1, 1, "small hut"},
                                            {2, 2, "medium hut"},
                                            {3, 3, "large hut"},
                                            {4, 4, "guard tower"},
                                            {5, 5, "temple"},
                                            {6, 6, "spy training"},
                                            {7, 7, "warrior training"},
                                            {8, 8, "firewarrior training"},
                                            {9, 9, "reconversion"},
                                            {10, 10, "wall"},
                                            {11, 11, "gate"},
                                            {13, 14, "boat hut"},
                                            {15, 16, "balloon hut"},
                                            {17, 17, "guard post"},
                                            {18, 18, "vault of knowledge"},
                                            {19, 19, "prison"}};
  static constexpr ModelName creatures[] = {{1, 1, "bear"},  {2, 2, "buffalo"}, {3, 3, "wolf"},
                                            {4, 4, "eagle"}, {5, 5, "rabbit"},  {6, 6, "beaver"},
                                            {7, 7, "fish"}};
  static constexpr ModelName vehicles[] = {{1, 2, "boat"}, {3, 4, "balloon"}};
  static constexpr ModelName scenery[] = {{1, 6, "tree"},
                                          {7, 8, "plant"},
                                          {9, 9, "stone head"},
                                          {10, 10, "fire"},
                                          {11, 11, "wood pile"},
                                          {12, 12, "reincarnation pillar"},
                                          {13, 13, "rock"},
                                          {14, 14, "portal"},
                                          {15, 15, "island"},
                                          {16, 16, "bridge"},
                                          {17, 17, "dormant tree"},
                                          {18, 18, "top-level scenery"},
                                          {19, 19, "sub-level scenery"}};
  static constexpr ModelName general[] = {{1, 1, "light"},
                                          {2, 2, "discovery"},
                                          {3, 5, "debug"},
                                          {6, 6, "trigger"},
                                          {7, 7, "vehicle construction"},
                                          {9, 9, "building add-on"},
                                          {10, 10, "discovery marker"}};
  static constexpr ModelName effects[] = {{15, 15, "volcano"},
                                          {17, 17, "lightning bolt"},
                                          {18, 18, "swamp"},
                                          {19, 19, "angel of death"},
                                          {20, 20, "whirlwind"},
                                          {21, 21, "insect plague"},
                                          {22, 22, "firestorm"},
                                          {23, 23, "erosion"},
                                          {24, 24, "land bridge"},
                                          {26, 26, "earthquake"},
                                          {30, 30, "lightning"},
                                          {31, 31, "flatten"},
                                          {39, 39, "explosion"},
                                          {46, 46, "hill"},
                                          {47, 47, "valley"},
                                          {48, 48, "place tree"},
                                          {49, 49, "rise"},
                                          {50, 50, "dip"},
                                          {53, 53, "place shaman"},
                                          {54, 54, "place wildman"},
                                          {65, 65, "splash"},
                                          {66, 66, "smoke cloud"},
                                          {72, 72, "meteor"},
                                          {73, 73, "convert"},
                                          {75, 75, "partial building smoke"},
                                          {76, 76, "damaged building smoke"},
                                          {78, 78, "blast"},
                                          {79, 79, "firestorm smoke"},
                                          {81, 81, "reveal fog"},
                                          {82, 82, "shield"},
                                          {83, 83, "boat hut repair"},
                                          {85, 85, "swamp mist"},
                                          {86, 86, "armageddon"},
                                          {87, 87, "bloodlust"},
                                          {88, 88, "teleport"},
                                          {89, 89, "atlantis set"},
                                          {90, 90, "atlantis invoke"},
                                          {91, 91, "statue to angel"},
                                          {92, 92, "fill one-shots"}};
  static constexpr ModelName spells[] = {{1, 1, "burn"},
                                         {2, 2, "blast"},
                                         {3, 3, "lightning"},
                                         {4, 4, "tornado"},
                                         {5, 5, "swarm"},
                                         {6, 6, "invisibility"},
                                         {7, 7, "hypnotise"},
                                         {8, 8, "firestorm"},
                                         {9, 9, "ghost army"},
                                         {10, 10, "erode"},
                                         {11, 11, "swamp"},
                                         {12, 12, "land bridge"},
                                         {13, 13, "angel of death"},
                                         {14, 14, "earthquake"},
                                         {15, 15, "flatten"},
                                         {16, 16, "volcano"},
                                         {17, 17, "convert"},
                                         {18, 18, "armageddon"},
                                         {19, 19, "shield"},
                                         {20, 20, "bloodlust"},
                                         {21, 21, "teleport"}};
  switch (type) {
    case ThingType::person: return people;
    case ThingType::building: return buildings;
    case ThingType::creature: return creatures;
    case ThingType::vehicle: return vehicles;
    case ThingType::scenery: return scenery;
    case ThingType::general: return general;
    case ThingType::effect: return effects;
    case ThingType::spell: return spells;
    default: return {};
  }
}

}  // namespace

int Thing::get(const ThingField& field, int index) const {
  Reader in(data, field.offset - data_offset + index * field.size);
  if (field.size == 4) return in.read<i32>();
  if (field.size == 2) return field.is_signed ? int{in.read<i16>()} : int{in.read<u16>()};
  return field.is_signed ? int{in.read<i8>()} : int{in.read<u8>()};
}

void Thing::set(const ThingField& field, i64 value, int index) {
  for (int i = 0; i < field.size; ++i) {
    data.at(field.offset - data_offset + index * field.size + i) = static_cast<u8>(value >> (8 * i));
  }
}

Thing Thing::rolled(Cell by) const {
  Thing moved = *this;
  moved.position = position.rolled(by);
  if (is(ThingType::effect, models::lightning_bolt) || is(ThingType::effect, models::land_bridge)) {
    // Only a target's low 16 bits count, and the rest stay as they are.
    const WorldPosition target = WorldPosition::wrap(get(fields::target_x), get(fields::target_z)).rolled(by);
    moved.set(fields::target_x, (get(fields::target_x) & ~0xFFFF) | target.x);
    moved.set(fields::target_z, (get(fields::target_z) & ~0xFFFF) | target.z);
  }
  return moved;
}

std::span<const ThingField> thing_fields(const Thing& thing) {
  static constexpr ThingField building[] = {fields::building_angle};
  static constexpr ThingField scenery[] = {{"portal", 7, 1, false, 3}, fields::scenery_angle,
                                           {"user_id", 12, 1},         {"island_height", 13, 2, true},
                                           fields::scenery_object,     {"bridge", 16, 1}};
  static constexpr ThingField discovery[] = {fields::granted_type,
                                             fields::granted_model,
                                             fields::availability,
                                             {"immediate", 10, 1},
                                             {"mana", 11, 4, true}};
  static constexpr ThingField trigger[] = {
      fields::trigger_kind,          {"radius", 8, 1},           {"random", 9, 1},
      {"repeats", 10, 1, true},      {"count", 11, 2},           fields::links,
      {"pray_time", 33, 2, true},    {"starts_inactive", 35, 1}, {"creates_for_player", 36, 1},
      {"inactive_time", 37, 2, true}};
  static constexpr ThingField effect[] = {fields::target_x, fields::target_z};
  if (thing.type == ThingType::building) return building;
  if (thing.type == ThingType::scenery) return scenery;
  if (thing.type == ThingType::effect) return effect;
  if (thing.is(ThingType::general, models::discovery)) return discovery;
  if (thing.is(ThingType::general, models::trigger)) return trigger;
  return {};
}

std::string_view thing_type_name(ThingType type) {
  constexpr std::string_view names[] = {"",        "person", "building", "creature", "vehicle",  "scenery",
                                        "general", "effect", "shot",     "shape",    "internal", "spell"};
  const int number = static_cast<int>(type);
  return number < count_of(names) ? names[number] : "";
}

std::string_view thing_model_name(ThingType type, int model) {
  for (const ModelName& entry : model_names(type)) {
    if (model >= entry.first && model <= entry.last) return entry.name;
  }
  return "";
}

std::string_view tribe_name(int owner) {
  constexpr std::string_view names[] = {"blue", "red",     "yellow", "green",
                                        "cyan", "magenta", "black",  "orange"};
  return owner >= 0 && owner < count_of(names) ? names[owner] : "neutral";
}

}  // namespace popt
