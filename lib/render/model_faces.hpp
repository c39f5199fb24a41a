#pragma once

#include "formats/tile_animations.hpp"
#include "lib/render/draw_list.hpp"
#include "lib/scene/atlas.hpp"
#include "lib/scene/model.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt {

/// The shade, 28 to 42, of each of the 1024 normals under the game's built-in sun.
const std::array<u8, 1024>& shade_table();
std::array<u8, 1024> shade_table(GameSun sun);

/// How a model is turned and textured.
struct ModelLook {
  const Atlas& atlas;
  const IndexImage* ghost = nullptr;  ///< Null draws see-through faces solid.
  Angle heading = {};
  std::span<const TileAnimation> animations = {};
  int tick = 0;
  const std::array<u8, 1024>& shades = shade_table();
  std::span<const RenderPoint> points =
      {};  ///< All of the model's. With them, both halves of a quad get its one normal.
};

/// A model's triangle as the rasterizer needs it, but for its bucket. `points` are its corners, scaled and
/// turned, and `darkening` is what distance takes from its shade.
DrawItem model_face(const ModelTriangle& triangle, const ModelLook& look,
                    const std::array<RenderPoint, 3>& points, const std::array<ProjectedPoint, 3>& projected,
                    int darkening);

}  // namespace popt
