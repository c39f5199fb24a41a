#pragma once

#include <utility>

#include "lib/render/camera.hpp"
#include "lib/render/draw_list.hpp"

/// The Direct3D build's walk over a triangle: corners to a 16th of a pixel, pixels sampled at their upper
/// left corners, and no perspective correction.
namespace popt {

/// A value that is linear over the screen.
class Plane {
 public:
  Plane(const std::array<FineVertex, 3>& corners, std::array<double, 3> values)
      : low_(std::ranges::min(values)), high_(std::ranges::max(values)) {
    const auto& [a, b, c] = corners;
    const double bx = b.x - a.x, by = b.y - a.y, cx = c.x - a.x, cy = c.y - a.y, area = bx * cy - by * cx;
    const double per_area = area == 0 ? 0 : subpixels / area;
    across_ = ((values[1] - values[0]) * cy - (values[2] - values[0]) * by) * per_area;
    down_ = ((values[2] - values[0]) * bx - (values[1] - values[0]) * cx) * per_area;
    origin_ = values[0] - (across_ * a.x + down_ * a.y) / subpixels;
  }

  /// Along columns `left` up to `right` of a row, in 16.16. It stays between the corners' values.
  struct Run {
    i32 value, step;
    i32 next() { return std::exchange(value, value + step); }
  };
  Run along(int y, int left, int right) const {
    const auto at = [&](int x) {
      return static_cast<i32>(65536 * std::clamp(origin_ + across_ * x + down_ * y, low_, high_));
    };
    const i32 first = at(left);
    return {first, (at(right - 1) - first) / std::max(1, right - 1 - left)};
  }

 private:
  double low_, high_, origin_ = 0, across_ = 0, down_ = 0;
};

/// Calls `draw(y, left, right)` for each row of a triangle of either winding. A pixel on an edge belongs to
/// the triangle that is right of it or below it.
template <class Draw>
void scan_fine_triangle(std::array<FineVertex, 3> corners, Viewport viewport, Draw draw) {
  auto& [a, b, c] = corners;
  if (a.y > b.y) std::swap(a, b);
  if (a.y > c.y) std::swap(a, c);
  if (b.y > c.y) std::swap(b, c);
  const auto round_up = [](i64 n, i64 d) { return n > 0 ? (n + d - 1) / d : n / d; };
  const auto column = [&](const FineVertex& p, const FineVertex& q, i64 y) {
    const i64 tall = q.y - p.y;
    return static_cast<int>(std::clamp<i64>(
        round_up(p.x * tall + (subpixels * y - p.y) * (q.x - p.x), subpixels * tall), 0, viewport.width));
  };
  const auto end = static_cast<int>(std::min<i64>(round_up(c.y, subpixels), viewport.end_row));
  for (auto y = static_cast<int>(std::max<i64>(round_up(a.y, subpixels), viewport.first_row)); y < end; ++y) {
    const int one = column(a, c, y), other = subpixels * y < b.y ? column(a, b, y) : column(b, c, y);
    if (one != other) draw(y, std::min(one, other), std::max(one, other));
  }
}

}  // namespace popt
