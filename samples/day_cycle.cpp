#include "lib/sky/day_cycle.hpp"
#include "formats/asheron/portal.hpp"
#include "formats/asheron/portal_mesh.hpp"
#include "formats/asheron/portal_texture.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

using Records = std::map<u32, Bytes>;

/// A mesh with one surface and its texture, all numbered `number` within their kinds. Each quad is given by a
/// corner and its two sides, and shows on both sides.
template <class Paint>
u32 add_sky_model(Records& records, u32 number, PortalSurface surface,
                  const std::vector<std::array<Vec3, 3>>& quads, float tiles, Paint paint_texel) {
  PortalImage image{0x06000000 + number, {64, 64}};
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) {
      const Rgba c = paint_texel((x + 0.5) / 64, (y + 0.5) / 64);
      for (const u8 channel : {c.b, c.g, c.r, c.a}) image.data.push_back(channel);
    }
  }
  surface.texture = 0x05000000 + number;
  PortalMesh mesh{0x01000000 + number, {0x08000000 + number}};
  for (const auto& [origin, across, down] : quads) {
    PortalMesh::Polygon polygon{
        .flags = static_cast<u8>(tiles > 1 ? 1 : 0), .sides = 1, .front_uvs = Bytes(4)};
    for (const auto& [u, v] : {std::pair{0.0F, 0.0F}, {1, 0}, {1, 1}, {0, 1}}) {
      const Vec3 p = origin + across * u + down * v;
      polygon.vertices.push_back(static_cast<u16>(mesh.vertices.size()));
      mesh.vertices[polygon.vertices.back()] = {
          {static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)},
          {0, 0, 1},
          {{u * tiles, v * tiles}}};
    }
    mesh.polygons.push_back(polygon);
  }
  records[image.id] = encode_portal_image(image);
  records[surface.texture] = encode_portal_texture(surface.texture, {image.id});
  records[mesh.surfaces[0]] = encode_portal_surface(surface);
  records[mesh.id] = encode_portal_mesh(mesh);
  return mesh.id;
}

}  // namespace

void add_day_cycle(Files& files) {
  Records records;
  std::vector<std::array<Vec3, 3>> walls;
  for (int side = 0; side < 12; ++side) {
    // They lean in to meet overhead.
    const auto foot = [](int n) { return swap_up_axis(direction_at(30 * n, 0)) * 1000 + Vec3{0, 0, -300}; };
    walls.push_back(
        {foot(side), foot(side + 1) - foot(side), Vec3{0, 0, 1000} - (foot(side) + foot(side + 1)) * 0.5});
  }
  const u32 air = add_sky_model(records, 1, {.type = 2}, walls, 1, [](double, double v) {
    return with_alpha(to_rgb(mix(Colour{0.8F, 0.9F, 1}, Colour{0.2F, 0.45F, 0.9F}, ease(3 * v - 0.5))));
  });
  const u32 sun = add_sky_model(
      records, 2, {.type = 2 | PortalSurface::additive, .luminosity = 1},
      {{{{900, -150, 150}, {0, 300, 0}, {0, 0, -300}}}}, 1, [](double u, double v) {
        return with_alpha(
            to_rgb(Colour{3, 2.6F, 1.6F} * std::pow(saturate(1 - 2.1 * length({u - 0.5, v - 0.5, 0})), 3)));
      });
  const u32 clouds =
      add_sky_model(records, 3, {.type = 2 | PortalSurface::alpha},
                    {{{{-9e3, -9e3, 500}, {18e3, 0, 0}, {0, 18e3, 0}}}}, 8, [](double u, double v) {
                      return Rgba{255, 255, 255, to_byte(ease(0.2 + noise(u, v, 4, 3, 40)))};
                    });
  Region region = built_in_region();
  region.name = "Sample";
  region.groups[0].objects = {
      {.model = air}, {0.22F, 0.78F, -10, 190, 0, 0, sun}, {.scroll_u = 0.02F, .model = clouds}};
  records[region_id] = encode_region(region);
  files["extras/client_portal.dat"] = encode_portal(records);
}

}  // namespace popt::samples
