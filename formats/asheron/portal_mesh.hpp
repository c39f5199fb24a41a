#pragma once

#include <map>

#include "formats/bytes.hpp"

/// The meshes of Asheron's Call: GfxObj (ids 01...) and Setup (02...) records.
namespace popt {

using PortalPoint = std::array<float, 3>;

struct PortalMesh {
  struct Vertex {
    PortalPoint position{}, normal{};
    std::vector<std::array<float, 2>> uvs;
    bool operator==(const Vertex&) const = default;
  };
  /// A fan, counter-clockwise from the front.
  struct Polygon {
    u8 flags = 0;
    i32 sides = 0;  ///< 0 front only, 1 the same on the back, 2 a back of its own.
    i16 front_surface = 0, back_surface = 0;
    std::vector<u16> vertices;
    Bytes front_uvs, back_uvs;  ///< Which of each vertex's own; empty means its first.
    bool operator==(const Polygon&) const = default;
  };

  u32 id = 0;
  std::vector<u32> surfaces;
  std::map<u16, Vertex> vertices;
  std::vector<Polygon> polygons;  ///< The drawn ones.
  bool operator==(const PortalMesh&) const = default;
};

/// One GfxObj of a Setup, in the Setup's resting pose.
struct PortalPart {
  u32 mesh = 0;
  PortalPoint scale{1, 1, 1}, origin{};
  std::array<float, 4> rotation{1, 0, 0, 0};  ///< w, x, y, z.
  bool operator==(const PortalPart&) const = default;
};

PortalMesh parse_portal_mesh(ByteView bytes);
Bytes encode_portal_mesh(const PortalMesh& mesh);
std::vector<PortalPart> parse_portal_setup(ByteView bytes);
Bytes encode_portal_setup(u32 id, const std::vector<PortalPart>& parts);

/// A count of one, two or four bytes.
u32 read_varcount(Reader& in);

}  // namespace popt
