#pragma once

#include "formats/image.hpp"
#include "lib/render/scan.hpp"
#include "lib/support/texture.hpp"

namespace popt {

/// The game's mode numbers. t is the texel, s the shade, c the triangle's colour and d the pixel already
/// there; F is the fade table and G the blend table. A keyed mode skips texel 0.
enum class RasterMode : u8 {
  flat = 0,      ///< c
  gouraud = 1,   ///< s
  textured = 2,  ///< t
  textured_keyed = 3,
  shaded_colour = 4,  ///< F[s][c]
  shaded = 5,         ///< F[s][t]
  shaded_keyed = 6,
  flat_shaded = 7,  ///< F[c][t]
  flat_shaded_keyed = 8,
  texel_shades_keyed = 9,     ///< F[t][d]
  colour_shades_keyed = 10,   ///< F[c][d]
  flat_shaded_again = 11,     ///< As 7.
  texel_on_colour = 12,       ///< G[t][c]
  colour_on_texel = 13,       ///< G[c][t]
  faint_colour = 14,          ///< G[c][d]
  strong_colour = 15,         ///< G[d][c]
  faint_shaded_colour = 16,   ///< G[F[s][c]][d]
  strong_shaded_colour = 17,  ///< G[d][F[s][c]]
  faint = 18,                 ///< G[t][d]
  strong = 19,                ///< G[d][t]
  faint_shaded = 20,          ///< G[F[s][t]][d]
  strong_shaded = 21,         ///< G[d][F[s][t]]
  faint_keyed = 22,
  strong_keyed = 23,
  faint_shaded_keyed = 24,
  strong_shaded_keyed = 25,
  shaded_with_glass = 26,  ///< As 21 where t <= 12, else as 5.
};
constexpr int raster_mode_count = 27;

/// An interpolated shade as a row of the fade table. Rounding can step it just below 0, which arrives as 255.
inline int fade_row(int shade) { return std::clamp<int>(static_cast<i8>(shade), 0, 63); }

struct Triangle {
  std::array<RasterVertex, 3> corners;
  RasterMode mode = RasterMode::shaded;
  u8 colour = 0;
  Texture texture = {};
  const IndexImage* blend = nullptr;  ///< G: the ghost table, or the alpha table for flames.
};

/// Rows of an indexed picture to draw on.
struct Canvas {
  IndexImage& image;
  const IndexImage& fade;
  Viewport viewport{image.width, 0, image.height};
  bool fine_shade = false;
};

/// The triangle must have the texture and the blend table that its mode reads.
void draw_triangle(const Canvas& canvas, const Triangle& triangle);

}  // namespace popt
