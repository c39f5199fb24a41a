#include "lib/render/rasterizer.hpp"

#include <utility>

namespace popt {
namespace {

template <int mode, int... modes>
constexpr bool mode_is = ((mode == modes) || ...);

/// What a mode puts on a pixel. The mode is a template argument, so each gets a loop with no test of it.
template <int mode>
u8 mode_pixel(int t, int s, int c, int d, const u8* fade, const u8* blend) {
  const auto faded = [&](int row, int colour) { return fade[256 * row + colour]; };
  const auto blended = [&](int a, int b) { return blend[256 * a + b]; };
  if constexpr (mode == 0) return static_cast<u8>(c);
  if constexpr (mode == 1) return static_cast<u8>(s);
  if constexpr (mode_is<mode, 2, 3>) return static_cast<u8>(t);
  if constexpr (mode == 4) return faded(fade_row(s), c);
  if constexpr (mode_is<mode, 5, 6>) return faded(fade_row(s), t);
  if constexpr (mode_is<mode, 7, 8, 11>) return faded(std::min(c, 63), t);
  if constexpr (mode == 9) return faded(std::min(t, 63), d);
  if constexpr (mode == 10) return faded(std::min(c, 63), d);
  if constexpr (mode == 12) return blended(t, c);
  if constexpr (mode == 13) return blended(c, t);
  if constexpr (mode == 14) return blended(c, d);
  if constexpr (mode == 15) return blended(d, c);
  if constexpr (mode == 16) return blended(faded(fade_row(s), c), d);
  if constexpr (mode == 17) return blended(d, faded(fade_row(s), c));
  if constexpr (mode_is<mode, 18, 22>) return blended(t, d);
  if constexpr (mode_is<mode, 19, 23>) return blended(d, t);
  if constexpr (mode_is<mode, 20, 24>) return blended(faded(fade_row(s), t), d);
  if constexpr (mode_is<mode, 21, 25>) return blended(d, faded(fade_row(s), t));
  if constexpr (mode == 26) return t <= 12 ? blended(d, faded(fade_row(s), t)) : faded(fade_row(s), t);
}

/// Whether all of a span's values are from 0 up to `limit`, as nearly all are. Then none needs clamping.
inline bool stays_below(Stepper stepper, int count, int limit) {
  const i64 last = stepper.value + i64{static_cast<i32>(stepper.step)} * (count - 1);
  return std::max<u64>(stepper.value, last) < static_cast<u64>(limit) << 16;
}

template <int mode>
void draw_in_mode(const Canvas& canvas, const Triangle& triangle) {
  constexpr bool textured = !mode_is<mode, 0, 1, 4, 14, 15, 16, 17>;
  constexpr bool keyed = mode_is<mode, 3, 6, 8, 9, 10, 22, 23, 24, 25>;
  scan_triangle(triangle.corners, canvas.viewport, canvas.fine_shade, [&](Span span) {
    // Copies, because a store to a byte could change anything that the compiler sees only by reference.
    const Texture texture = triangle.texture;
    const int colour = triangle.colour;
    const u8 *fade = canvas.fade.pixels.data(),
             *blend = triangle.blend != nullptr ? triangle.blend->pixels.data() : nullptr;
    u8* row = canvas.image.row(span.y);
    // The ground and the models, which are most of a frame.
    if constexpr (mode_is<mode, 2, 5, 6>) {
      const int count = span.right - span.left;
      if (stays_below(span.u, count, texture.size) && stays_below(span.v, count, texture.size) &&
          (mode == 2 || stays_below(span.shade, count, 64))) {
        const auto next = [](Stepper& stepper) {
          return std::exchange(stepper.value, stepper.value + stepper.step) >> 16;
        };
        for (u8 *pixel = row + span.left, *end = pixel + count; pixel != end; ++pixel) {
          const u32 texel = texture.texels[next(span.v) * texture.stride + next(span.u)],
                    shade = next(span.shade);
          if (!keyed || texel != 0) *pixel = mode == 2 ? static_cast<u8>(texel) : fade[256 * shade + texel];
        }
        return;
      }
    }
    for (int x = span.left; x < span.right; ++x) {
      const int texel = textured ? texture.at(span.u.next(), span.v.next()) : 0, shade = span.shade.next();
      if (!keyed || texel != 0) row[x] = mode_pixel<mode>(texel, shade, colour, row[x], fade, blend);
    }
  });
}

template <int... modes>
constexpr auto mode_drawers(std::integer_sequence<int, modes...>) {
  return std::array{&draw_in_mode<modes>...};
}

}  // namespace

void draw_triangle(const Canvas& canvas, const Triangle& triangle) {
  static constexpr auto drawers = mode_drawers(std::make_integer_sequence<int, raster_mode_count>());
  drawers.at(static_cast<int>(triangle.mode))(canvas, triangle);
}

}  // namespace popt
