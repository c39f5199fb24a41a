// Loading a day's meshes and textures from the container.
#include "lib/sky/mesh_sky.hpp"

namespace popt {
namespace {

Vec3 rotate_by(const std::array<float, 4>& quaternion, Vec3 v) {
  return rotate(v, {quaternion[1], quaternion[2], quaternion[3]}, quaternion[0]);
}

Image<Rgba> load_portal_texture(const Portal& portal, const PortalSurface& surface) {
  // The first of two images is in another container.
  for (const u32 id : parse_portal_texture(portal.record(surface.texture))) {
    const std::optional<Bytes> record = portal.find(id);
    if (!record) continue;
    const PortalImage image = parse_portal_image(*record);
    if (image.size.width == 0 || image.size.height == 0)
      fail("expected pixels in image {:08X} of format {}, found none", id, image.format);
    const u32 palette = surface.palette != 0 ? surface.palette : image.palette;
    return image.decode(
        image.is_indexed() ? parse_portal_palette(portal.record(palette)) : std::vector<u32>{},
        (surface.type & PortalSurface::clip_map) != 0);
  }
  fail("expected an image for texture {:08X}, found none", surface.texture);
}

}  // namespace

SkyModels::SkyModels(const Portal& portal, const DayGroup& group) {
  std::set<u32> models;
  for (const SkyObject& object : group.objects) models.insert(object.model);
  for (const SkyKeyframe& keyframe : group.keyframes) {
    for (const SkyReplacement& replacement : keyframe.replacements) models.insert(replacement.model);
  }
  models.erase(0);
  for (const u32 id : models) {
    try {
      std::vector<Facet> model;
      for (const PortalPart& part :
           id >> 24 == 2 ? parse_portal_setup(portal.record(id)) : std::vector<PortalPart>{{id}})
        add_mesh(portal, part, model);
      facets[id] = std::move(model);
    } catch (const Error& error) {
      faults.insert(fmt::format("model {:08X} is left out: {}", id, error.what()));
    }
  }
}

std::shared_ptr<const SkyModels::Material> SkyModels::material(const Portal& portal, u32 id) {
  if (materials_.contains(id)) return materials_[id];
  const PortalSurface surface = parse_portal_surface(portal.record(id));
  if (pixels_ > limits::picture_pixels)
    fail("expected at most {} texels in a sky, found more", limits::picture_pixels);
  const auto texture = std::make_shared<const Image<Rgba>>(
      (surface.type & PortalSurface::textured) != 0
          ? load_portal_texture(portal, surface)
          : Image<Rgba>(1, 1,
                        with_alpha(unpack_argb(surface.colour).rgb(),
                                   static_cast<int>(255 * saturate(1 - surface.translucency)))));
  pixels_ += count_of(texture->pixels);
  return materials_[id] = std::make_shared<const Material>(Material{surface, texture});
}

void SkyModels::add_mesh(const Portal& portal, const PortalPart& part, std::vector<Facet>& out) {
  constexpr int most_parts = 1024;
  if (++parts_ > most_parts) fail("expected at most {} meshes in a sky, found more", most_parts);
  const PortalMesh mesh = parse_portal_mesh(portal.record(part.mesh));
  std::map<int, std::vector<Facet>> by_surface;
  std::set<int> repeating;
  const auto add_side = [&](const PortalMesh::Polygon& polygon, int surface, const Bytes& uv_choices,
                            bool is_back) {
    const auto corner = [&](std::size_t i) {
      const PortalMesh::Vertex& vertex = mesh.vertices.at(polygon.vertices[i]);
      const std::size_t choice = uv_choices.empty() ? 0 : uv_choices[i];
      const Vec3 p = to_vec3(vertex.position),
                 scaled{p.x * part.scale[0], p.y * part.scale[1], p.z * part.scale[2]};
      return Corner{rotate_by(part.rotation, scaled) + to_vec3(part.origin),
                    rotate_by(part.rotation, to_vec3(vertex.normal)) * (is_back ? -1 : 1),
                    choice < vertex.uvs.size() ? vertex.uvs[choice] : std::array<float, 2>{}};
    };
    for (std::size_t i = 2; i < polygon.vertices.size(); ++i) {
      if (++triangles_ > limits::sky_triangles)
        fail("expected at most {} triangles in a sky, found more", limits::sky_triangles);
      by_surface[surface].push_back({{corner(0), corner(is_back ? i : i - 1), corner(is_back ? i - 1 : i)},
                                     material(portal, mesh.surfaces[surface])});
    }
  };
  for (const PortalMesh::Polygon& polygon : mesh.polygons) {
    if (polygon.flags != 0) repeating.insert(polygon.front_surface);
    add_side(polygon, polygon.front_surface, polygon.front_uvs, false);
    if (polygon.sides == 1) add_side(polygon, polygon.front_surface, polygon.front_uvs, true);
    if (polygon.sides == 2) add_side(polygon, polygon.back_surface, polygon.back_uvs, true);
  }
  for (auto& [surface, list] : by_surface) {
    for (Facet& facet : list) facet.repeats = repeating.contains(surface);
    out.insert(out.end(), list.begin(), list.end());
  }
}

}  // namespace popt
