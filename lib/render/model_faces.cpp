#include "lib/render/model_faces.hpp"

#include "formats/table.hpp"

namespace popt {

std::array<u8, 1024> shade_table(GameSun sun) {
  std::array<u8, 1024> shades{};
  for (int i = 0; i < 1024; ++i) {
    const Angle elevation{64 * (i >> 5)}, azimuth{64 * (i & 31)};
    const i64 x = i64{cosine(azimuth)} * cosine(elevation) >> 18, y = sine(elevation) >> 2,
              z = i64{sine(azimuth)} * cosine(elevation) >> 18;
    const i64 size = integer_sqrt(x * x + y * y + z * z),
              towards_sun = sun.x * (256 * x / size) + sun.y * (256 * y / size) + sun.z * (256 * z / size);
    shades[i] = static_cast<u8>(28 + (15 * std::max<i64>(0, towards_sun) >> 16));
  }
  return shades;
}

const std::array<u8, 1024>& shade_table() {
  static const auto table = shade_table(GameSun{});
  return table;
}

DrawItem model_face(const ModelTriangle& triangle, const ModelLook& look,
                    const std::array<RenderPoint, 3>& points, const std::array<ProjectedPoint, 3>& projected,
                    int darkening) {
  const Face& face = *triangle.face;
  const auto corner = [&](int i) { return look.points.empty() ? points[i] : look.points[face.points[i]]; };
  const int normal = (face.flags & 1) != 0 ? normal_index(corner(0), corner(1), corner(2))
                                           : face.normals[look.heading.wrapped() >> 9] & 1023;
  const bool unlit = face_mode::is_unlit(triangle.mode);
  const int shade = unlit ? neutral_shade : std::max(1, look.shades[normal] - darkening);
  int tile = triangle.tile;
  for (const TileAnimation& animation : look.animations) {
    if (animation.tile == triangle.tile)
      tile = animation.frames[static_cast<u32>(look.tick) % animation.frames.size()];
  }

  DrawItem item{.surface = unlit ? Surface::glowing : Surface::model, .points = points};
  Triangle& out = item.triangle;
  for (int i = 0; i < 3; ++i) {
    out.corners[i] = {projected[i].x, projected[i].y, std::min(triangle.uvs[i][0] >> 16, 31),
                      std::min(triangle.uvs[i][1] >> 16, 31), shade};
    // Filtering must not reach the next tile.
    const auto inset = [&](int axis) {
      return 0.5F + 31 * static_cast<float>(triangle.uvs[i][axis]) / whole_tile;
    };
    item.fine[i] = {projected[i].fine_x, projected[i].fine_y, inset(0), inset(1)};
  }
  if (triangle.mode == face_mode::plain) {
    out.mode = RasterMode::shaded_colour;
    out.colour = static_cast<u8>(triangle.tile);
    return item;
  }
  out.texture = look.atlas.texture(tile);
  if (look.atlas.is_tinted(tile)) {
    item.surface = Surface::flame;
    out.mode = RasterMode::faint_keyed;
    out.blend = look.atlas.alpha_table;
  } else if (triangle.mode == face_mode::see_through && look.ghost != nullptr) {
    out.mode = RasterMode::strong_shaded_keyed;
    out.blend = look.ghost;
  } else {
    out.mode = unlit ? RasterMode::textured_keyed : RasterMode::shaded_keyed;
  }
  return item;
}

}  // namespace popt
