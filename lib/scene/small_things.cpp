#include "lib/scene/small_things.hpp"

namespace popt {
namespace {

/// Sprites of `hfx0-0.dat`.
namespace hfx {
constexpr int tuft = 2, reeds = 3, logs = 23, first_boulder = 346, first_swamp_reed = 537, mana = 1056,
              first_glow = 1417, first_mist = 1574;
}  // namespace hfx

/// How far below the ground the game stands what lies on it.
constexpr int sunk = 32;

int discovery_icon(const Thing& discovery) {
  const auto type = static_cast<ThingType>(discovery.get(fields::granted_type));
  const int model = discovery.get(fields::granted_model);
  const std::map<int, int> other_spells{{18, 1057}, {19, 682}, {21, 1074}},
      buildings{{1, 1075}, {2, 1075}, {3, 1075},  {4, 1076},  {7, 1077},  {8, 1078},
                {5, 1079}, {6, 1080}, {13, 1081}, {14, 1081}, {15, 1082}, {16, 1082}};
  if (type == ThingType::building && buildings.contains(model)) return buildings.at(model);
  if (type != ThingType::spell) return hfx::mana;
  return other_spells.contains(model) ? other_spells.at(model)
         : model >= 2 && model <= 17  ? hfx::mana + model
                                      : hfx::mana;
}

void add_discovery(Stage& stage, const Thing& thing, std::span<const Shape> shapes) {
  constexpr int floats_at = 800, glow_below = 80, glow_frames = 14, strength = 4;
  WorldPosition position = WorldPosition::centre_of(thing.position.cell());
  int above = floats_at;
  for (const Placement& placed : stage.placements) {
    if (!placed.thing.is(ThingType::building, models::vault) ||
        std::ranges::count(placed.footprint, thing.position.cell()) == 0)
      continue;
    // Over a vault, it is at the second point of the footprint.
    const Shape& shape = shapes[placed.model->record.footprints[placed.heading.wrapped() >> 9]];
    position = WorldPosition::corner_of(placed.thing.position.cell())
                   .moved(32 * shape.attachments[3] - 256 * shape.anchor[0],
                          32 * shape.attachments[5] - 256 * shape.anchor[1]);
    above = 16 * shape.attachments[4];
  }
  const int height = stage.terrain.height_at(position) + above;
  stage.sprites.push_back({.slot = thing.slot,
                           .position = position,
                           .height = height,
                           .first = discovery_icon(thing),
                           .has_shadow = true});
  stage.sprites.push_back({thing.slot, position, height - glow_below, hfx::first_glow, glow_frames});
  add_light(stage, position, height, strength);
}

void add_scenery(Stage& stage, const Thing& thing) {
  constexpr int fire_light = 3;
  const WorldPosition centre = WorldPosition::centre_of(thing.position.cell()), at = thing.position;
  const int ground = stage.terrain.height_at(centre);
  switch (thing.model) {
    case models::tuft: return stage.sprites.push_back({thing.slot, centre, ground, hfx::tuft});
    case models::reeds: return stage.sprites.push_back({thing.slot, centre, ground, hfx::reeds});
    case models::wood_pile:
      return stage.sprites.push_back({.slot = thing.slot,
                                      .position = centre,
                                      .height = ground - sunk,
                                      .first = hfx::logs,
                                      .has_shadow = true});
    case models::rock:
      return stage.sprites.push_back({thing.slot, at, stage.terrain.height_at(at),
                                      hfx::first_boulder + (((at.x >> 6) + (at.z >> 6)) & 3)});
    case models::fire: return add_light(stage, centre, ground, fire_light);
    default: return;
  }
}

}  // namespace

void add_light(Stage& stage, WorldPosition position, int height, int strength) {
  constexpr int reach = 3, brightest = 31;
  constexpr i64 farthest = 2408448;  // Squared.
  for (int z = -reach; z <= reach; ++z) {
    for (int x = -reach; x <= reach; ++x) {
      const Cell vertex = position.cell() + Cell{x, z};
      const i64 dx = cell_world_units * x - position.x % cell_world_units,
                dz = cell_world_units * z - position.z % cell_world_units,
                dy = stage.terrain.height[vertex] - height,
                nearness = farthest - (dx * dx + dy * dy + dz * dz);
      if (nearness > 0)
        stage.glow[vertex] = static_cast<u8>(std::min<i64>(
            brightest, stage.glow[vertex] + 3 * (nearness * 31 / (farthest / 3)) * strength / 128));
    }
  }
}

void add_swamp(Stage& stage, int slot, WorldPosition position) {
  constexpr int mist_frames = 10, reed_kinds = 12, burnt = 128;
  constexpr Cell mists[] = {{-1, 1}, {0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {0, 0}};
  constexpr Cell reeds[4][5] = {{{-3, 4}, {0, -3}, {5, 1}, {-4, -1}, {1, 3}},
                                {{-3, -3}, {1, 0}, {4, -4}, {0, 5}, {-3, 4}},
                                {{0, 0}, {3, 2}, {-1, 4}, {4, -4}, {-4, -2}},
                                {{0, 2}, {3, 4}, {-1, 5}, {-3, -3}, {1, -4}}};  // In quarter cells.
  const auto add = [&](PlacedSprite sprite) {
    sprite.height += stage.terrain.height_at(sprite.position);
    if (!stage.terrain.is_open_sea(sprite.position.cell()) &&
        stage.terrain.cliff[sprite.position.cell()] < burnt)
      stage.sprites.push_back(sprite);
  };
  const int variant = slot & 3;  // The game picks it at random.
  for (int i = 0; i < count_of(reeds[0]); ++i)
    add({slot, position.moved(128 * reeds[variant][i].x, 128 * reeds[variant][i].z), 0,
         hfx::first_swamp_reed + (slot + i * variant) % reed_kinds});
  for (int i = 0; i < count_of(mists); ++i)
    add({slot, WorldPosition::centre_of(position.cell() + mists[i]), -sunk, hfx::first_mist, mist_frames, i});
}

void add_small_things(Stage& stage, std::span<const Shape> shapes) {
  constexpr int lamp = 10, permanent = 1;
  std::set<int> linked;
  for (const Thing& thing : stage.things) {
    for (int i = 0; thing.is(ThingType::general, models::trigger) && i < fields::links.count; ++i)
      linked.insert(thing.get(fields::links, i));
  }
  for (const Thing& thing : stage.things) {
    if (thing.type == ThingType::scenery) add_scenery(stage, thing);
    if (thing.is(ThingType::effect, models::swamp) && !linked.contains(thing.slot))
      add_swamp(stage, thing.slot, thing.position);
    if (thing.is(ThingType::general, models::light))
      add_light(stage, thing.position, stage.terrain.height_at(thing.position), lamp);
    // What a trigger is to grant is not there yet, but for the icon over a vault.
    if (thing.is(ThingType::general, models::discovery) &&
        (thing.get(fields::availability) == permanent || !linked.contains(thing.slot)))
      add_discovery(stage, thing, shapes);
  }
}

}  // namespace popt
