#include "lib/scene/opening.hpp"

#include "lib/terrain/terrain.hpp"

namespace popt {
namespace {

int site_step(int height) { return std::clamp((height + 31) & ~63, 64, 1024); }

int site_height(const Terrain& terrain, WorldPosition shaman) {
  // Off centre, as the game has it.
  constexpr int side = 10, before = 3;
  int sum = 0;
  for (int i = 0; i < side * side; ++i)
    sum += terrain.height[shaman.cell() + Cell{i % side - before, i / side - before}];
  return std::max(site_step(sum / (side * side) + 10), site_step(terrain.height_at(shaman)));
}

}  // namespace

std::vector<Thing> site_pillars(Cell centre, int tribe) {
  std::vector<Thing> pillars;
  for (const Cell offset : {Cell{0, 3}, {2, 2}, {3, 0}, {2, -2}, {0, -3}, {-2, -2}, {-3, 0}, {-2, 2}}) {
    Thing pillar{0, models::pillar, ThingType::scenery, static_cast<i8>(tribe),
                 WorldPosition::centre_of(centre + offset)};
    pillar.set(fields::scenery_angle, i64{Angle::turn / 8} * count_of(pillars));
    pillars.push_back(pillar);
  }
  return pillars;
}

void raise_reincarnation_sites(Level& level, Grid<i16>& heights) {
  constexpr int reach = 3;
  const Terrain before = derive_terrain(heights);
  std::set<int> tribes;
  for (const Thing& shaman : level.things()) {
    if (!shaman.is(ThingType::person, models::shaman) || shaman.tribe() < 0 ||
        !tribes.insert(shaman.tribe()).second)
      continue;
    const auto height = static_cast<i16>(site_height(before, shaman.position));
    for (int z = -reach; z <= reach; ++z) {
      for (int x = -reach; x <= reach; ++x) {
        if (std::abs(x * z) != reach * reach) heights[shaman.position.cell() + Cell{x, z}] = height;
      }
    }
    for (const Thing& pillar : site_pillars(shaman.position.cell(), shaman.tribe()))
      level.slots.push_back(pillar);
  }
}

void vary_huts(std::vector<Placement>& placements, const ModelBank& bank, std::span<const Shape> shapes) {
  constexpr int largest_hut = 3, styles = 3, slots_a_style = 12;
  for (Placement& placed : placements) {
    if (placed.thing.type != ThingType::building || placed.thing.model > largest_hut) continue;
    if (const Model* model = bank.drawable(placed.model->slot + slots_a_style * (placed.thing.slot % styles)))
      placed = place_thing(placed.thing, *model, bank, shapes);
  }
}

Grid<u8> unexplored_at_first(std::span<const Thing> things, Cell start) {
  constexpr int from_site = 15, from_follower = 6;  // Cells.
  Grid<u8> hidden{Bytes(map_cells, 1)};
  const auto reveal = [&](Cell centre, int reach) {
    for (int z = -reach; z <= reach; ++z) {
      for (int x = -reach; x <= reach; ++x) {
        if (x * x + z * z < reach * reach) hidden[centre + Cell{x, z}] = 0;
      }
    }
  };
  reveal(start, from_site);
  for (const Thing& thing : things) {
    if (thing.type == ThingType::person && thing.tribe() == 0 && thing.model != models::wildman)
      reveal(thing.position.cell(), from_follower);
  }
  return hidden;
}

}  // namespace popt
