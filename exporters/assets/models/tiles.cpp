#include "exporters/assets/models/tiles.hpp"

#include "formats/palette.hpp"

namespace popt {

std::set<int> tiles_of(const Model& model) {
  IndexSet used{};
  for (int stage = model.has_stages ? 0 : finished_stage; stage <= finished_stage; ++stage) {
    for (const ModelTriangle& triangle : model.triangles(0, stage)) {
      if (triangle.mode == face_mode::plain) continue;
      // A tribe's tile has the neutral one before it, and those of the other three tribes after it.
      const bool by_owner = (model.is_tribal || stage < finished_stage) && is_tribe_tile(triangle.tile);
      for (int owner = by_owner ? -1 : 0; owner < (by_owner ? 4 : 1); ++owner)
        used[triangle.tile + owner] = true;
    }
  }
  std::set<int> tiles;
  for (int tile = 0; tile < count_of(used); ++tile) {
    if (used[tile]) tiles.insert(tile);
  }
  return tiles;
}

std::map<int, std::vector<int>> tile_users(const ModelBank& bank) {
  std::map<int, std::vector<int>> users;
  for (const Model& model : bank.models) {
    for (const int tile : tiles_of(model)) users[tile].push_back(model.slot);
  }
  return users;
}

}  // namespace popt
