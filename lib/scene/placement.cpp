#include "lib/scene/placement.hpp"

namespace popt {
namespace {

constexpr int vault_slot = 152, closed_vault_slot = 154;

int building_slot(const Thing& thing) {
  const int tribe = std::max(thing.tribe(), 0) & 3;
  switch (thing.model) {
    case 1:
    case 2:
    case 3: return 107 + 3 * tribe + thing.model - 1;  // The game picks one of three styles at random.
    case 4: return 79 + tribe;
    case 5: return 95 + tribe;
    case 6: return 91 + tribe;
    case 7: return 103 + tribe;
    case 8: return 99 + tribe;
    case 13:
    case 14: return 83 + tribe;
    case 15:
    case 16: return 87 + tribe;
    case models::vault: return vault_slot;
    case models::prison: return 156;
    default: return -1;
  }
}

/// A shrine's look depends on what the trigger in its cell does.
int shrine_slot(const Level& level, const Thing& shrine) {
  constexpr int obelisk = 8, stone_head = 45, totem = 149, gargoyle = 157;
  const auto trigger = std::find_if(level.slots.begin(), level.slots.end(), [&](const Thing& thing) {
    return thing.is(ThingType::general, models::trigger) && thing.position.cell() == shrine.position.cell();
  });
  if (trigger == level.slots.end()) return stone_head;
  if (trigger->get(fields::trigger_kind) == 3) return obelisk;
  if (trigger->get(fields::trigger_kind) == 5) return gargoyle;
  for (int i = 0; i < fields::links.count; ++i) {
    const Thing* gift = level.thing(trigger->get(fields::links, i));
    if (gift != nullptr && gift->is(ThingType::general, models::discovery) &&
        gift->get(fields::availability) == 3)
      return stone_head;
  }
  return totem;
}

void place_building(Placement& placed, std::span<const Shape> shapes) {
  const int quarter = placed.thing.get(fields::building_angle) >> 9 & 3;
  const ObjectRecord& record = placed.model->record;
  const Cell cell = placed.thing.position.cell();
  placed.heading = {512 * quarter};
  placed.position = WorldPosition::centre_of(cell);
  const int number = int{record.footprints[quarter]};
  if (number <= 0 || number >= count_of(shapes) || shapes[number].mask.empty()) return;

  const Shape& shape = shapes[number];
  const WorldPosition corner =
      WorldPosition::corner_of(cell).moved(-256 * shape.anchor[0], -256 * shape.anchor[1]);
  const int x = record.offset[0] - record.box_min[0], z = record.offset[2] - record.box_min[2];
  const int width = cell_world_units * (shape.mask.width - 2),
            depth = cell_world_units * (shape.mask.height - 2);
  const std::array<std::pair<int, int>, 4> origins{
      {{x, z}, {z, depth - x}, {width - x, depth - z}, {width - z, x}}};
  placed.position =
      corner.moved(cell_world_units + origins[quarter].first, cell_world_units + origins[quarter].second);
  constexpr int largest_footprint = 32;  // Cells a side; real ones reach 7.
  for (int j = 0; j < std::min(shape.mask.height, largest_footprint); ++j) {
    for (int i = 0; i < std::min(shape.mask.width, largest_footprint); ++i) {
      if ((shape.mask.at(i, j) & Shape::occupied) != 0)
        placed.footprint.push_back((corner.cell() + Cell{i, j}).wrapped());
    }
  }
}

int scenery_shadow(int model) {
  constexpr std::array shadows{0, 6, 6, 6, 6, 6, 6, 4, 4, 6, 4, 2, 4, 4, 6, 6, 6, 6, 6, 6};
  return model < count_of(shadows) ? shadows[model] : 0;
}

}  // namespace

int model_slot(const Level& level, const Thing& thing) {
  const int model = thing.model;
  if (thing.type == ThingType::building) return building_slot(thing);
  if (thing.type == ThingType::vehicle && model >= 1 && model <= 4) return model <= 2 ? 143 : 144;
  if (thing.is(ThingType::creature, 3) || thing.is(ThingType::creature, 4))
    return 0;  // The sources disagree on the eagle's number.
  if (thing.type != ThingType::scenery) return -1;
  if (model >= 1 && model <= 6) return 12 + model;
  if (model == models::shrine) return shrine_slot(level, thing);
  if (model == models::fire) return 5;
  if (model == models::pillar) return 30;
  return model == 18 || model == 19 ? thing.get(fields::scenery_object) : -1;
}

Placement place_thing(const Thing& thing, const Model& model, const ModelBank& bank,
                      std::span<const Shape> shapes) {
  Placement placed{.thing = thing, .model = &model, .position = thing.position, .owner = thing.tribe()};
  if (thing.type == ThingType::building) place_building(placed, shapes);
  if (thing.type == ThingType::scenery) {
    placed.position = WorldPosition::centre_of(thing.position.cell());
    placed.heading = {Angle{thing.get(fields::scenery_angle)}.wrapped()};
    if (thing.model != models::pillar) placed.owner = -1;
  }
  if (model.slot == vault_slot && count_of(bank.models) > closed_vault_slot &&
      bank.models[closed_vault_slot].points.size() == model.points.size())
    placed.pose = &bank.models[closed_vault_slot];
  return placed;
}

std::vector<Placement> place_things(const Level& level, const ModelBank& bank,
                                    std::span<const Shape> shapes) {
  std::vector<Placement> placements;
  for (const Thing& thing : level.things()) {
    if (const Model* model = bank.drawable(model_slot(level, thing)))
      placements.push_back(place_thing(thing, *model, bank, shapes));
  }
  return placements;
}

void flatten_under_buildings(std::vector<Placement>& placements, Grid<i16>& heights) {
  for (Placement& placed : placements) {
    std::set<int> corners;
    for (const Cell cell : placed.footprint) {
      for (int i = 0; i < 4; ++i) corners.insert((cell + Cell{i & 1, i >> 1}).index());
    }
    if (corners.empty()) continue;
    int lowest = heights.values[*corners.begin()], sum = 0;
    for (const int corner : corners) {
      lowest = std::min<int>(lowest, heights.values[corner]);
      sum += heights.values[corner];
    }
    const bool by_mean = placed.thing.model == models::vault || placed.thing.model == models::prison;
    placed.height = std::max(1, by_mean ? sum / count_of(corners) : lowest);
    for (const int corner : corners) heights.values[corner] = static_cast<i16>(placed.height);
  }
}

Grid<u8> ground_shadows(const Level& level, std::span<const Placement> placements) {
  Grid<u8> shadows;
  const auto cast = [&](Cell cell, int amount) {
    shadows[cell] = static_cast<u8>(std::min(15, shadows[cell] + amount));
  };
  for (const Thing& thing : level.slots) {
    if (thing.type == ThingType::scenery) cast(thing.position.cell(), scenery_shadow(thing.model));
  }
  for (const Placement& placed : placements) {
    for (const Cell cell : placed.footprint) cast(cell, 6);
  }
  return shadows;
}

}  // namespace popt
