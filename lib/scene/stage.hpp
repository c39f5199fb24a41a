#pragma once

#include "lib/scene/atlas.hpp"
#include "lib/scene/people.hpp"
#include "lib/scene/placement.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt {

/// A level as it stands when play begins.
struct Stage {
  Terrain terrain;
  Viewpoint start;
  std::vector<Thing> things = {};
  const ModelBank* bank = nullptr;  ///< Null if no model is placed.
  std::vector<Placement> placements = {};
};

/// A `bare` stage has no things, and no shadows or flattening from them. If the level's bank is missing or
/// damaged, that is reported and the stage has no models.
Stage load_stage(Game& game, const GameFile& file, const Level& level, bool bare);

/// The textures of the first four tribes, and of the four that the community patch adds.
struct Atlases {
  Atlas first, second;

  const Atlas& of(int owner) const { return owner >= 4 ? second : first; }
};

/// Nothing if the stage has no models, or if their textures are missing or damaged, which is reported.
std::optional<Atlases> load_atlases(Game& game, const Theme& theme, const Stage& stage);

/// Null if the stage has no people, or if their files are missing or damaged, which is reported.
const People* load_stage_people(Game& game, const Stage& stage, const GameFile* near);

}  // namespace popt
