#include "lib/render/draw_list.hpp"

#include "lib/support/parallel.hpp"

namespace popt {

void DrawList::sort() {
  // Items are large, so each is moved only once.
  std::vector<std::pair<int, int>> order;
  order.reserve(items.size());
  for (const DrawItem& item : items) order.emplace_back(item.bucket, count_of(order));
  std::ranges::sort(order, std::greater());
  std::vector<DrawItem> sorted;
  sorted.reserve(items.size());
  for (const auto& [bucket, index] : order) sorted.push_back(items[index]);
  items = std::move(sorted);
}

void paint_indexed(const DrawList& list, const IndexImage& fade, bool fine_shade, IndexImage& image) {
  constexpr int band_rows = 64;
  parallel_ranges(image.height, band_rows, [&](int first, int end) {
    const Canvas canvas{image, fade, {image.width, first, end}, fine_shade};
    for (const DrawItem& item : list.items) {
      if (item.sprite == nullptr) {
        const auto& [a, b, c] = item.triangle.corners;
        if (std::max({a.y, b.y, c.y}) > first && std::min({a.y, b.y, c.y}) < end)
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
