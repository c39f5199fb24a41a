#pragma once

#include <memory>
#include <set>

#include "formats/asheron/portal.hpp"
#include "formats/asheron/portal_mesh.hpp"
#include "formats/asheron/portal_texture.hpp"
#include "lib/sky/day_cycle.hpp"
#include "lib/sky/sky.hpp"

namespace popt {

/// The meshes and textures that a day's sky objects can show.
class SkyModels {
 public:
  struct Material {
    PortalSurface surface;
    std::shared_ptr<const Image<Rgba>> texture;
  };
  struct Corner {
    Vec3 position, normal;
    std::array<float, 2> uv{};
  };
  /// Counter-clockwise from the side that shows.
  struct Facet {
    std::array<Corner, 3> corners;
    std::shared_ptr<const Material> material;
    bool repeats = false;
  };

  /// A model that cannot be read is left out, and `faults` says why.
  SkyModels(const Portal& portal, const DayGroup& group);

  std::map<u32, std::vector<Facet>> facets;  ///< By model, in drawing order.
  std::set<std::string> faults;

 private:
  void add_mesh(const Portal& portal, const PortalPart& part, std::vector<Facet>& out);
  std::shared_ptr<const Material> material(const Portal& portal, u32 id);

  std::map<u32, std::shared_ptr<const Material>> materials_;
  i64 triangles_ = 0, pixels_ = 0, parts_ = 0;
};

/// The objects of one moment, seen from the sky's origin. There is no depth test: they blend in their order.
class MeshSky final : public Sky {
 public:
  /// `seconds` scrolls the textures. Rain and the like are drawn only with `weather`.
  MeshSky(const SkyModels& models, const DayState& state, double seconds, bool weather);

  Colour colour(Vec3 direction) const override;
  int samples() const override { return 2; }

 private:
  struct Placed {
    std::array<Vec3, 3>
        edges;  ///< A direction's weight for each corner is its product with that corner's edge.
    std::array<Colour, 3> shades;
    std::array<std::array<double, 2>, 3> uvs;
    const SkyModels::Facet* facet;
    double opacity;
    bool fades;
  };
  void place(const SkyModels::Facet& facet, const DayState& state, const DayState::Object& object,
             double seconds);
  static Colour blend(const Placed& placed, const std::array<double, 3>& weights, Colour behind);

  std::vector<Placed> placed_;
  std::vector<std::vector<int>> bins_;  ///< The triangles that may cover each square of a cube's faces.
  Colour below_;
};

}  // namespace popt
