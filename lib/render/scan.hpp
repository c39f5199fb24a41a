#pragma once

#include "formats/bytes.hpp"

/// The walk over a triangle's pixels, after Bullfrog's `draw_gpoly`. It gives the pixels of a real
/// frame of the software renderer.
namespace popt {

/// Whole numbers: the game drops the fractions of u, v and shade.
struct RasterVertex {
  int x = 0, y = 0, u = 0, v = 0, shade = 0;
};

/// The part of a picture that may be drawn on.
struct Viewport {
  int width = 0, first_row = 0, end_row = 0;
};

/// A value along a span, in 16.16. Only its low 8 whole bits are ever used, so it may wrap.
struct Stepper {
  u32 value = 0, step = 0;

  int next() {
    const u32 current = value;
    value += step;
    return static_cast<int>((current >> 16) & 255);
  }
};

/// Columns `left` up to `right` of one row.
struct Span {
  int y, left, right;
  Stepper u, v, shade;
};

namespace detail {

/// n / d in 16.16, by the game's reciprocal.
inline i64 ratio(i64 n, i64 d) {
  if (d == 0) return 0;
  const i64 product = n * (0x7FFFFFFF / d);
  return (product >> 15) + (product < 0 ? 1 : 0);
}

struct TriangleEdge {
  RasterVertex from;
  i64 slope = 0, du, dv, dshade;

  TriangleEdge(const RasterVertex& p, const RasterVertex& q)
      : from(p),
        du(ratio(q.u - p.u, q.y - p.y)),
        dv(ratio(q.v - p.v, q.y - p.y)),
        dshade(ratio(q.shade - p.shade, q.y - p.y)) {
    if (q.y != p.y) slope = (i64{q.x - p.x} << 16) / (q.y - p.y);
  }
  i64 x_at(int y) const { return ((i64{from.x} << 16) + (y - from.y) * slope) >> 16; }
};

}  // namespace detail

/// Calls `draw(span)` for each row of a triangle of either winding. Triangles that share an edge leave no gap
/// and do not overlap. The game steps shades with 8 fractional bits; `fine_shade` keeps 16 for long spans.
template <class Draw>
void scan_triangle(std::array<RasterVertex, 3> corners, Viewport viewport, bool fine_shade, Draw draw) {
  RasterVertex &a = corners[0], &b = corners[1], &c = corners[2];
  if (a.y > b.y) std::swap(a, b);
  if (a.y > c.y) std::swap(a, c);
  if (b.y > c.y) std::swap(b, c);
  const int first = std::max(a.y, viewport.first_row), end = std::min(c.y, viewport.end_row);
  if (first >= end) return;

  const detail::TriangleEdge upper(a, b), lower(b, c), tall(a, c);
  const i64 hb = b.y - a.y, hc = c.y - a.y;
  const bool b_is_left = hb * tall.slope > i64{b.x - a.x} << 16;
  // One extra pixel of width keeps the samples inside their tile.
  const i64 area = hb * (c.x - a.x) - hc * (b.x - a.x + (b_is_left ? -1 : 1));
  const auto gradient = [&](int RasterVertex::*t) {
    return detail::ratio(hb * (c.*t - a.*t) - hc * (b.*t - a.*t), area);
  };
  const i64 gu = gradient(&RasterVertex::u), gv = gradient(&RasterVertex::v),
            gs = gradient(&RasterVertex::shade);

  for (int y = first; y < end; ++y) {
    const detail::TriangleEdge& bent = y < b.y ? upper : lower;
    const detail::TriangleEdge& edge = b_is_left ? bent : tall;
    const i64 left = edge.x_at(y), right = std::min<i64>((b_is_left ? tall : bent).x_at(y), viewport.width);
    const i64 cut = std::max<i64>(-left, 0);
    if (left + cut >= right) continue;
    const auto start = [&](int value, i64 down, i64 across) {
      const u32 at_left = static_cast<u32>((i64{value} << 16) + (y - edge.from.y) * down);
      return Stepper{at_left + static_cast<u32>(cut) * static_cast<u32>(across), static_cast<u32>(across)};
    };
    Stepper shade = start(edge.from.shade, edge.dshade, gs);
    if (!fine_shade) shade = {shade.value & ~255U, static_cast<u32>(((gs >> 8) + (gs < 0 ? 1 : 0)) << 8)};
    shade.next();  // The game's shade runs one step ahead.
    draw(Span{y, static_cast<int>(left + cut), static_cast<int>(right), start(edge.from.u, edge.du, gu),
              start(edge.from.v, edge.dv, gv), shade});
  }
}

}  // namespace popt
