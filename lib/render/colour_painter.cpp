#include "lib/render/colour_painter.hpp"

#include "lib/render/direct3d.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/rendered.hpp"

namespace popt {
namespace {

Vec3 in_cells(RenderPoint p) {
  return Vec3{static_cast<double>(p.x), static_cast<double>(p.y), static_cast<double>(p.z)} *
         (1.0 / cell_height_units);
}

/// Blends three corner values over a triangle's pixels.
template <class T>
class CornerBlend {
 public:
  CornerBlend(const std::array<RasterVertex, 3>& corners, const std::array<T, 3>& values)
      : corners_(corners), values_(values) {}

  T at(int x, int y) const {
    const auto& [a, b, c] = corners_;
    const auto area = [](double ux, double uy, double vx, double vy) { return ux * vy - uy * vx; };
    const double whole = area(b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y);
    if (whole == 0) return values_[0];
    // A sliver's pixels can lie outside it, where blending would overshoot.
    const double second = saturate(area(x - a.x, y - a.y, c.x - a.x, c.y - a.y) / whole);
    const double third = std::min(1 - second, saturate(area(b.x - a.x, b.y - a.y, x - a.x, y - a.y) / whole));
    return values_[0] * (1 - second - third) + values_[1] * second + values_[2] * third;
  }

 private:
  std::array<RasterVertex, 3> corners_;
  std::array<T, 3> values_;
};

class ColourPainter {
 public:
  ColourPainter(const World& world, const Camera& camera, Moment moment, const Lighting* lighting,
                bool is_linear, Image<Colour>& image)
      : world_(world),
        camera_(camera),
        moment_(moment),
        lighting_(lighting),
        image_(image),
        texels_(world, 24) {
    for (int i = 0; i < 256; ++i)
      levels_[i] = static_cast<float>(is_linear ? srgb_to_linear(i / 255.0) : i / 255.0);
    for (int i = 0; i < 256; ++i)
      colours_[i] = is_linear ? to_linear(world.palette[i]) : to_colour(world.palette[i]);
    const auto& forward = camera.matrix()[2];
    eye_ = -normalize(in_cells({forward[0], forward[1], forward[2]})) *
           (camera.preset().depth / double{cell_height_units});
  }

  void paint(const DrawItem& item, Viewport viewport) const {
    const auto& corners = item.triangle.corners;
    if (item.sprite != nullptr) return paint_sprite(item, viewport);
    if (std::max({corners[0].y, corners[1].y, corners[2].y}) < viewport.first_row ||
        std::min({corners[0].y, corners[1].y, corners[2].y}) >= viewport.end_row)
      return;
    if (item.surface == Surface::flame) {
      paint_lit(item, viewport, [](int, int) { return Light{{1, 1, 1}}; });
    } else if (lighting_ == nullptr) {
      paint_triangle(item, viewport, [&](int, int, int texel, int shade) {
        return colours_[world_.fade.at(texel, fade_row(shade))];
      });
    } else if (item.surface == Surface::sea) {
      // Reflections change too quickly to be blended from the corners.
      const CornerBlend<Vec3> places(
          corners, {in_cells(item.points[0]), in_cells(item.points[1]), in_cells(item.points[2])});
      paint_lit(item, viewport, [&](int x, int y) { return water_light(places.at(x, y)); });
    } else {
      const CornerBlend<Light> lights(corners,
                                      {corner_light(item, 0), corner_light(item, 1), corner_light(item, 2)});
      paint_lit(item, viewport, [&](int x, int y) { return lights.at(x, y); });
    }
  }

 private:
  Colour colour_of(const DrawItem& item, int texel) const {
    return colours_[item.surface == Surface::flame ? item.triangle.blend->at(0, texel | 15) : texel];
  }

  template <class LightAt>
  void paint_lit(const DrawItem& item, Viewport viewport, LightAt light_at) const {
    if (camera_.renderer() == Renderer::software)
      return paint_triangle(item, viewport, [&](int x, int y, int texel, int) {
        return light_at(x, y).on(colour_of(item, texel));
      });
    const auto& [a, b, c] = item.fine;
    const Plane us(item.fine, {a.u, b.u, c.u}), vs(item.fine, {a.v, b.v, c.v});
    const FilteredTexture texture(item, texels_.of(item));
    scan_fine_triangle(item.fine, viewport, [&](int y, int left, int right) {
      Plane::Run u = us.along(y, left, right), v = vs.along(y, left, right);
      for (int x = left; x < right; ++x) {
        const Rgba texel = narrow(texture.at(u.next(), v.next()));
        image_.at(x, y) =
            mix(image_.at(x, y), light_at(x, y).on({levels_[texel.r], levels_[texel.g], levels_[texel.b]}),
                texel.a / 255.0);
      }
    });
  }

  template <class Shade>
  void paint_triangle(const DrawItem& item, Viewport viewport, Shade colour_at) const {
    const Triangle& triangle = item.triangle;
    const bool textured = triangle.texture.texels != nullptr, keyed = textured && item.surface > Surface::sea;
    scan_triangle(triangle.corners, viewport, camera_.is_magnified(), [&](Span span) {
      for (int x = span.left; x < span.right; ++x) {
        const int texel = textured ? triangle.texture.at(span.u.next(), span.v.next()) : triangle.colour,
                  shade = span.shade.next();
        if (keyed && texel == 0) continue;
        Colour& pixel = image_.at(x, span.y);
        const Colour colour = colour_at(x, span.y, texel, shade);
        pixel = triangle.blend == nullptr
                    ? colour
                    : mix(pixel, colour, item.surface == Surface::flame ? (texel & 15) / 15.0 : 2.0 / 3);
      }
    });
  }

  void paint_sprite(const DrawItem& item, Viewport viewport) const {
    if (item.triangle.corners[1].y <= viewport.first_row || item.triangle.corners[0].y >= viewport.end_row)
      return;
    const Vec3 place = in_cells(item.points[0]);
    const Light light = lighting_ != nullptr && item.surface != Surface::flame
                            ? light_at(place, {.normal = normalize(normalize(eye_ - place) + Vec3{0, 1, 0}),
                                               .is_model = true})
                            : Light{{1, 1, 1}};
    scan_sprite(item, viewport, [&](int x, int y, u8 index) {
      image_.at(x, y) = mix(image_.at(x, y), light.on(colour_of(item, index)),
                            item.surface == Surface::flame    ? (index & 15) / 15.0
                            : item.surface == Surface::shadow ? 1.0 / 3
                                                              : 1);
    });
  }

  Light light_at(Vec3 place, SurfacePoint point, bool glows = false) const {
    point.to_eye = normalize(eye_ - place);
    point.distance = length(eye_ - place);
    const Light light = glows ? Light{{1, 1, 1}} : lighting_->at(point);
    return moment_.fog ? lighting_->through_air(light, point) : light;
  }

  Light corner_light(const DrawItem& item, int corner) const {
    const Vec3 place = in_cells(item.points[corner]);
    if (item.surface != Surface::land) {
      const Vec3 first = in_cells(item.points[0]);
      const Vec3 normal =
          normalize(cross(in_cells(item.points[1]) - first, in_cells(item.points[2]) - first));
      return light_at(place, {.normal = normal, .is_model = true}, item.surface == Surface::glowing);
    }
    const Terrain& terrain = world_.stage.terrain;
    const Cell vertex = item.cell + Cell{item.triangle.corners[corner].u != 0 ? 1 : 0,
                                         item.triangle.corners[corner].v != 0 ? 1 : 0};
    // Where the coast meets the open sea, both must be lit alike.
    if (terrain.cliff[vertex] == 0) return water_light(place);
    return light_at(place, {.normal = terrain.normal_at(vertex)});
  }

  /// Ripples fixed to the map, which repeat with it and, like the game's waves, after 256 ticks.
  Light water_light(Vec3 place) const {
    const WorldPosition at = camera_.viewpoint().at;
    const double x = place.x + at.x / double{cell_world_units}, z = place.z + at.z / double{cell_world_units};
    constexpr std::array<std::array<int, 3>, 6> ripples{
        {{37, 14, 5}, {-23, 61, 7}, {97, -52, 9}, {-141, -88, 12}, {67, 229, 15}, {311, -127, 19}}};
    Vec3 normal{0, 1, 0};
    for (const auto& [east, north, beats] : ripples) {
      const double slope =
          0.022 *
          std::cos(2 * pi * ((east * x + north * z) / map_side + beats * (moment_.tick & 255) / 256.0));
      normal = normal + normalize(in_cells({east, 0, north})) * slope;
    }
    return light_at(place, {.normal = normalize(normal), .is_water = true});
  }

  const World& world_;
  const Camera& camera_;
  Moment moment_;
  const Lighting* lighting_;
  Image<Colour>& image_;
  TexelColours texels_;
  std::array<Colour, 256> colours_;
  std::array<float, 256> levels_;  ///< Of one channel.
  Vec3 eye_;                       ///< In cells from the point looked at.
};

}  // namespace

void paint_colours(const DrawList& list, const World& world, const Camera& camera, Moment moment,
                   const Lighting* lighting, bool is_linear, Image<Colour>& image) {
  const ColourPainter painter(world, camera, moment, lighting, is_linear, image);
  parallel_ranges(image.height, 64, [&](int first, int end) {
    for (const DrawItem& item : list.items) painter.paint(item, {image.width, first, end});
  });
}

}  // namespace popt
