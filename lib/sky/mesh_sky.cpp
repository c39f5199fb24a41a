#include "lib/sky/mesh_sky.hpp"

namespace popt {
namespace {

constexpr int bins_across = 8;
constexpr u32 drawn_last = 1, is_weather = 4, at_eye_height = 8;

/// Faces are +x, -x, +y, -y, +z, -z. `a` and `b` are the next two axes, from -1 to 1.
Vec3 bin_direction(int face, double a, double b) {
  std::array<double, 3> v{};
  v[face / 2] = face % 2 == 0 ? 1 : -1;
  v[(face / 2 + 1) % 3] = a;
  v[(face / 2 + 2) % 3] = b;
  return {v[0], v[1], v[2]};
}

int bin_of(Vec3 direction) {
  const std::array v{direction.x, direction.y, direction.z};
  const auto axis = static_cast<int>(
      std::max_element(v.begin(), v.end(), [](double a, double b) { return std::abs(a) < std::abs(b); }) -
      v.begin());
  const auto square = [&](int k) {
    return std::min(bins_across - 1, static_cast<int>(bins_across * saturate(0.5 + 0.5 * v[(axis + k) % 3] /
                                                                                       std::abs(v[axis]))));
  };
  return ((2 * axis + (v[axis] < 0 ? 1 : 0)) * bins_across + square(2)) * bins_across + square(1);
}

bool may_cover_bin(const std::array<Vec3, 3>& edges, int bin) {
  return std::all_of(edges.begin(), edges.end(), [&](Vec3 edge) {
    for (int corner = 0; corner < 4; ++corner) {
      const int column = bin % bins_across + (corner & 1),
                row = bin / bins_across % bins_across + (corner >> 1);
      if (dot(edge, bin_direction(bin / (bins_across * bins_across), 2.0 * column / bins_across - 1,
                                  2.0 * row / bins_across - 1)) >= 0)
        return true;
    }
    return false;
  });
}

/// Neighbours have exactly opposite edges, so a direction on the edge between them goes to just one.
bool inside_edge(Vec3 edge, double weight) {
  return weight > 0 || (weight == 0 && std::tuple(edge.x, edge.y, edge.z) > std::tuple(0.0, 0.0, 0.0));
}

}  // namespace

MeshSky::MeshSky(const SkyModels& models, const DayState& state, double seconds, bool weather)
    : bins_(6 * bins_across * bins_across), below_(state.fog ? to_colour(state.fog->colour) : Colour{}) {
  for (const u32 pass : {0U, drawn_last}) {
    for (const DayState::Object& object : state.objects) {
      const bool hidden =
          object.translucency >= 1 || (!weather && (object.properties & (drawn_last | is_weather)) != 0);
      if (hidden || (object.properties & drawn_last) != pass || !models.facets.contains(object.model))
        continue;
      for (const SkyModels::Facet& facet : models.facets.at(object.model))
        place(facet, state, object, seconds);
    }
  }
}

void MeshSky::place(const SkyModels::Facet& facet, const DayState& state, const DayState::Object& object,
                    double seconds) {
  const PortalSurface& surface = facet.material->surface;
  const Vec3 offset{0, 0, (object.properties & (is_weather | at_eye_height)) == is_weather ? -120.0 : 0.0};
  const bool translucent = (surface.type & PortalSurface::translucent) != 0 || surface.translucency > 0.0002;
  const bool untouched = object.luminosity == 0 && object.diffuse == 1 && object.translucency == 0;
  Placed placed{.facet = &facet,
                .opacity = !untouched    ? 1 - object.translucency
                           : translucent ? std::floor(255 * saturate(1 - surface.translucency)) / 255
                                         : 1,
                .fades = (translucent || object.translucency > 0) &&
                         ((surface.type & PortalSurface::clip_map) != 0 ||
                          (surface.type & (PortalSurface::alpha | PortalSurface::inverse_alpha |
                                           PortalSurface::additive)) == 0)};
  std::array<Vec3, 3> p;
  for (int i = 0; i < 3; ++i) {
    const SkyModels::Corner& corner = facet.corners[i];
    p[i] = orient_sky_object(corner.position, object.heading, object.arc) + offset;
    const double lit =
        object.diffuse *
        std::max(0.0, dot(orient_sky_object(corner.normal, object.heading, object.arc), state.sun));
    placed.shades[i] =
        saturate(Colour::grey(std::clamp<double>(
                     surface.luminosity > 0 ? surface.luminosity : object.luminosity, -1e6, 1e6)) +
                 state.mesh_ambient() + to_colour(state.sun_colour) * std::clamp(lit, -1e6, 1e6));
    placed.uvs[i] = {corner.uv[0] + object.scroll[0] * seconds, corner.uv[1] + object.scroll[1] * seconds};
  }
  if (!(dot(p[0], cross(p[1], p[2])) < 0)) return;  // It shows its back.
  if (count_of(placed_) == limits::sky_triangles)
    fail("expected at most {} triangles in a sky, found more", limits::sky_triangles);
  placed.edges = {cross(p[2], p[1]), cross(p[0], p[2]), cross(p[1], p[0])};
  for (int bin = 0; bin < count_of(bins_); ++bin) {
    if (may_cover_bin(placed.edges, bin)) bins_[bin].push_back(count_of(placed_));
  }
  placed_.push_back(placed);
}

Colour MeshSky::blend(const Placed& placed, const std::array<double, 3>& weights, Colour behind) {
  double u = 0, v = 0;
  Colour shade;
  for (int i = 0; i < 3; ++i) {
    const double share = weights[i] / (weights[0] + weights[1] + weights[2]);
    u += share * placed.uvs[i][0];
    v += share * placed.uvs[i][1];
    shade += placed.shades[i] * share;
  }
  const u32 type = placed.facet->material->surface.type;
  const Texel texel = sample_texture(*placed.facet->material->texture, u, v,
                                     placed.facet->repeats ? Edge::wrap : Edge::clamp);
  const Colour colour = texel.colour * shade;
  const double alpha = saturate(texel.alpha * placed.opacity);
  if (placed.fades) return mix(behind, colour, alpha);
  const bool clips = (type & PortalSurface::clip_map) != 0;
  if (clips && alpha < 200.0 / 255) return behind;
  const double source = (type & PortalSurface::alpha) != 0           ? alpha
                        : (type & PortalSurface::inverse_alpha) != 0 ? 1 - alpha
                                                                     : 1;
  const bool weighted = (type & (PortalSurface::alpha | PortalSurface::inverse_alpha)) != 0;
  const double kept = (type & PortalSurface::additive) != 0 ? 1 : !weighted && clips ? 1 - alpha : 1 - source;
  return saturate(colour * source + behind * kept);
}

Colour MeshSky::colour(Vec3 direction) const {
  const Vec3 d = swap_up_axis(direction);
  // The meshes end where the game's land would begin, so the fog's colour stands in for it.
  Colour result = d.z < 0 ? below_ : Colour{};
  for (const int index : bins_[bin_of(d)]) {
    const Placed& placed = placed_[index];
    const std::array weights{dot(placed.edges[0], d), dot(placed.edges[1], d), dot(placed.edges[2], d)};
    if (!inside_edge(placed.edges[0], weights[0]) || !inside_edge(placed.edges[1], weights[1]) ||
        !inside_edge(placed.edges[2], weights[2]))
      continue;
    result = blend(placed, weights, result);
  }
  return result;
}

}  // namespace popt
