#pragma once

#include "lib/scene/atlas.hpp"
#include "lib/scene/people.hpp"
#include "lib/scene/placement.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt {

/// A sprite of `hfx0-0.dat` in the world, standing on the middle of its lower edge.
struct PlacedSprite {
  int slot = 0;  ///< Of its thing.
  WorldPosition position;
  int height = 0;
  int first = 0, frames = 1, phase = 0;  ///< A run of sprites, and where in it tick 0 is.
  bool has_shadow = false;               ///< On the ground under it.
  bool is_ghosted = false;
  int tint = 0;             ///< Added to that of an alpha sprite.
  Size scale = {256, 256};  ///< In 256ths.
};

struct PlacedPerson {
  Figure figure;
  WorldPosition position;
  int height = 0;
  bool is_shaman = false;
  int frame = 0;  ///< At tick 0.
  Angle facing = {};
  bool has_shadow = true, is_ghosted = false, is_selected = false;
  int life = 0, full_life = 0;  ///< A bar shows if they differ.
  enum Mark { near_death = 1, bloodlust = 2, hypnotised = 4 };
  int marks = 0;
};

/// A level or a saved game, as it stands at one moment.
struct Stage {
  Terrain terrain;
  Viewpoint start;
  std::vector<Thing> things = {};
  const ModelBank* bank = nullptr;  ///< Null if no model is placed.
  std::vector<Placement> placements = {};

  std::vector<PlacedSprite> sprites = {};
  std::vector<PlacedPerson> people = {};  ///< If there are none, those among `things` stand at rest.
  Grid<u8> glow = {};                     ///< The shades that lights add to dry vertices.
  GameSun sun = {};
  bool has_fog_of_war = false;  ///< The open sea then has land tiles, whether or not anything is hidden.
  Grid<u8> hidden = {};         ///< Cells that are not explored.
  Grid<u8> lava = {};
  int clock = 0;  ///< Of the lava, at tick 0.

  /// `people`, or else those of `things`.
  std::vector<PlacedPerson> all_people() const;
};

/// How much of a level is shown.
enum class Staging {
  bare,     ///< No things, and no shadows or flattening from them.
  stored,   ///< As its file has it.
  in_play,  ///< With reincarnation sites raised and ringed, and huts in their three styles.
  fogged,   ///< The same, under the fog of war if the level has that.
};

/// If the level's bank is missing or damaged, that is reported and the stage has no models.
Stage load_stage(Game& game, const GameFile& file, const Level& stored, Staging staging);
Stage load_stage(Game& game, const GameFile& file, const Level& level, bool bare);

/// The bank that a header names, or else bank 2. Null, with a warning, if that is missing too.
const ModelBank* load_stage_bank(Game& game, const GameFile& near, int number);
/// None, with a warning, if `shapes.dat` is missing.
std::span<const Shape> load_footprints(Game& game, const GameFile& near);
/// `hfx0-0.dat`. Null if the stage needs none of it, or if it is missing or damaged, which is reported.
const SpriteBank* load_stage_sprites(Game& game, const Stage& stage, const GameFile* near);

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
