#pragma once

#include <list>

#include "formats/sprite_bank.hpp"
#include "lib/render/camera.hpp"
#include "lib/render/rasterizer.hpp"

namespace popt {

/// What an item is, for painters that light it anew.
enum class Surface : u8 { land, sea, model, glowing, flame, sprite, shadow };

/// A corner as the Direct3D build has it.
struct FineVertex {
  int x = 0, y = 0;    ///< In 16ths of a pixel.
  float u = 0, v = 0;  ///< In texels, whose centres are at a half.
};

/// One triangle of a frame. A sprite's item uses only the screen positions of its first two corners.
struct DrawItem {
  int bucket = 0;
  Surface surface = Surface::land;
  Triangle triangle;
  std::array<RenderPoint, 3> points{};  ///< Relative to the point looked at, on the map's axes.
  Cell cell = {};                       ///< Of the ground.
  const Sprite* sprite = nullptr;
  std::array<FineVertex, 3> fine{};
};

/// A frame's items. There is no depth buffer: their order alone decides what hides what.
struct DrawList {
  std::vector<DrawItem> items;
  Bytes land_tiles;  ///< What the ground's textures point into.
  IndexImage water;
  std::list<Sprite> sprites;

  /// Far buckets first and, within one, the last submitted first.
  void sort();
};

/// Calls `draw(x, y, index)` for each drawn pixel of a sprite item, stretched between its two corners.
template <class Draw>
void scan_sprite(const DrawItem& item, Viewport viewport, Draw draw) {
  const RasterVertex &from = item.triangle.corners[0], &to = item.triangle.corners[1];
  const auto source = [](i64 pixel, i64 shown, i64 stored) {
    return static_cast<int>((2 * pixel + 1) * stored / (2 * shown));
  };
  for (int y = std::max(from.y, viewport.first_row); y < std::min(to.y, viewport.end_row); ++y) {
    const i16* row = item.sprite->row(source(y - from.y, to.y - from.y, item.sprite->height));
    for (int x = std::max(from.x, 0); x < std::min(to.x, viewport.width); ++x) {
      const int index = row[source(x - from.x, to.x - from.x, item.sprite->width)];
      if (index >= 0) draw(x, y, static_cast<u8>(index));
    }
  }
}

/// Draws a sorted list over what `image` holds.
void paint_indexed(const DrawList& list, const IndexImage& fade, bool fine_shade, IndexImage& image);

}  // namespace popt
