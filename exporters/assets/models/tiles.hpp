#pragma once

#include "lib/scene/model.hpp"

namespace popt {

/// The atlas tiles that a model can show, for any owner and in any stage of building.
std::set<int> tiles_of(const Model& model);
/// For each tile in use, the slots that can show it.
std::map<int, std::vector<int>> tile_users(const ModelBank& bank);

}  // namespace popt
