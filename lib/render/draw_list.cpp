#include "lib/render/draw_list.hpp"

#include "lib/support/parallel.hpp"

namespace popt {

void paint_indexed(const DrawList& list, const IndexImage& fade, bool fine_shade, IndexImage& image) {
  constexpr int band_rows = 64;
  parallel_ranges(image.height, band_rows, [&](int first, int end) {
    const Canvas canvas{image, fade, {image.width, first, end}, fine_shade};
    for (const DrawItem& item : list.items) {
      if (item.sprite == nullptr) {
        draw_triangle(canvas, item.triangle);
      } else if (const IndexImage* blend = item.triangle.blend) {
        scan_sprite(item, canvas.viewport,
                    [&](int x, int y, u8 index) { image.at(x, y) = blend->at(image.at(x, y), index); });
      } else {
        scan_sprite(item, canvas.viewport, [&](int x, int y, u8 index) { image.at(x, y) = index; });
      }
    }
  });
}

}  // namespace popt
