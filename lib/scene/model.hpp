#pragma once

#include "formats/morphs.hpp"
#include "formats/object_bank.hpp"
#include "lib/game/game.hpp"
#include "lib/support/fixed.hpp"

namespace popt {

constexpr int finished_stage = 4;

/// A drawn triangle, with its corners in the file's clockwise order.
struct ModelTriangle {
  std::array<int, 3> points;
  std::array<TileUv, 3> uvs;  ///< Within the tile.
  int tile, mode;
  const Face* face;
};

/// One slot of a bank. An empty or damaged slot has no faces.
struct Model {
  int slot = 0;
  std::string name;
  ObjectRecord record;
  std::vector<Face> faces;
  std::vector<ModelPoint> points;
  bool is_tribal = false;   ///< Its tribe tiles follow its owner.
  bool has_stages = false;  ///< It is a building with construction stages.
  std::optional<Morph> morph;

  bool is_drawable() const;
  /// `owner` runs from -1 (neutral) to 7.
  std::vector<ModelTriangle> triangles(int owner = 0, int stage = finished_stage) const;
  RenderPoint scaled(ModelPoint point) const;
};

struct ModelBank {
  int number = 0;
  std::vector<Model> models;
  std::map<int, std::string> damaged;  ///< What is wrong, by slot.

  /// Null if the slot is absent or has nothing to draw.
  const Model* drawable(int slot) const;
  /// A model's points at a frame of its morph, or its own if it has none.
  std::vector<ModelPoint> points_at(const Model& model, int frame) const;
};

ModelBank assemble_bank(int number, const ObjectBank& files, std::span<const Morph> morphs);

/// The N of `objs0-N.dat` and its companions, or -1.
int bank_number(const GameFile& file);
/// The three files as stored. One that ends inside a record is reported, and its whole records are used.
ObjectBank load_object_files(Game& game, int number, const GameFile* near);
/// Damaged objects are reported and left empty.
const ModelBank& load_bank(Game& game, int number, const GameFile* near = nullptr);

bool is_tribe_tile(int tile);
/// Which of the 1024 directions of the shade table a triangle faces. Its points are scaled and turned.
int normal_index(RenderPoint a, RenderPoint b, RenderPoint c);

}  // namespace popt
