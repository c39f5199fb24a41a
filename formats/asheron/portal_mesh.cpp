#include "formats/asheron/portal_mesh.hpp"

#include "formats/limits.hpp"

namespace popt {
namespace {

constexpr u32 resting_pose = 101;

void read_ordinary_floats(Reader& in, std::span<float> values) {
  for (float& value : values) {
    value = in.read<float>();
    if (!(value > -1e9F && value < 1e9F))
      fail("expected a number of ordinary size before offset {}, found {}", in.offset(), value);
  }
}

int portal_count(const Reader& in, u32 count, std::size_t item_size, std::string_view what) {
  return in.checked_count(count, item_size, limits::portal_list_items, what);
}

void write_varcount(Writer& out, std::size_t count) {
  if (count >= 0x4000)
    return out(static_cast<u8>(0xC0 | count >> 24), static_cast<u8>(count >> 16), static_cast<u16>(count));
  if (count >= 0x80) out(static_cast<u8>(0x80 | count >> 8));
  out(static_cast<u8>(count));
}

std::vector<PortalMesh::Polygon> read_polygons(Reader& in) {
  std::vector<PortalMesh::Polygon> polygons(portal_count(in, read_varcount(in), 12, "polygons"));
  for (PortalMesh::Polygon& polygon : polygons) {
    in.take(2);
    polygon.vertices.resize(in.read<u8>());
    in(polygon.flags, polygon.sides, polygon.front_surface, polygon.back_surface, polygon.vertices);
    if ((polygon.flags & 4) == 0) polygon.front_uvs = to_bytes(in.take(polygon.vertices.size()));
    if (polygon.sides == 2 && (polygon.flags & 8) == 0)
      polygon.back_uvs = to_bytes(in.take(polygon.vertices.size()));
  }
  return polygons;
}

void skip_physics_tree(Reader& in, int depth) {
  if (depth > limits::portal_tree_depth)
    fail("expected a physics tree at most {} deep, found a deeper one", limits::portal_tree_depth);
  const ByteView stored = in.take(4);
  const std::string tag(stored.rbegin(), stored.rend());
  if (tag == "LEAF") {
    in.take(24);
    in.take(std::size_t{2} * in.read<u32>());
    return;
  }
  in.take(16);
  const int children = tag == "BPIN" || tag == "BPnN" || tag == "PORT"                    ? 2
                       : tag == "BPnn" || tag == "BPIn" || tag == "BpIN" || tag == "BpnN" ? 1
                                                                                          : 0;
  for (int i = 0; i < children; ++i) skip_physics_tree(in, depth + 1);
  if (tag != "PORT") in.take(16);
}

void check_polygon(const PortalMesh& mesh, const PortalMesh::Polygon& polygon) {
  for (const int surface :
       {polygon.front_surface, polygon.sides == 2 ? polygon.back_surface : polygon.front_surface}) {
    if (surface < 0 || surface >= count_of(mesh.surfaces))
      fail("expected one of {} surfaces, found number {}", mesh.surfaces.size(), surface);
  }
  for (const u16 key : polygon.vertices) {
    if (!mesh.vertices.contains(key)) fail("expected a vertex with key {}, found none", key);
  }
}

}  // namespace

u32 read_varcount(Reader& in) {
  const u32 first = in.read<u8>();
  if (first < 0x80) return first;
  const u32 high = (first & 0x3F) << 8 | in.read<u8>();
  return first < 0xC0 ? high : high << 16 | in.read<u16>();
}

PortalMesh parse_portal_mesh(ByteView bytes) {
  Reader in(bytes);
  PortalMesh mesh;
  u32 flags = 0, vertex_type = 0;
  in(mesh.id, flags);
  mesh.surfaces.resize(portal_count(in, read_varcount(in), 4, "surfaces"));
  in(mesh.surfaces, vertex_type);
  if (vertex_type != 1) fail("expected vertex type 1, found {}", vertex_type);
  for (int left = portal_count(in, in.read<u32>(), 28, "vertices"); left > 0; --left) {
    PortalMesh::Vertex& vertex = mesh.vertices[in.read<u16>()];
    vertex.uvs.resize(portal_count(in, in.read<u16>(), 8, "texture coordinates"));
    read_ordinary_floats(in, vertex.position);
    read_ordinary_floats(in, vertex.normal);
    for (auto& uv : vertex.uvs) read_ordinary_floats(in, uv);
  }
  if ((flags & 1) != 0) {
    read_polygons(in);
    skip_physics_tree(in, 0);
  }
  in.take(12);
  if ((flags & 2) != 0) mesh.polygons = read_polygons(in);
  for (const PortalMesh::Polygon& polygon : mesh.polygons) check_polygon(mesh, polygon);
  return mesh;
}

Bytes encode_portal_mesh(const PortalMesh& mesh) {
  Writer out;
  out(mesh.id, u32{2});
  write_varcount(out, mesh.surfaces.size());
  out(mesh.surfaces, u32{1}, static_cast<u32>(mesh.vertices.size()));
  for (const auto& [key, vertex] : mesh.vertices)
    out(key, static_cast<u16>(vertex.uvs.size()), vertex.position, vertex.normal, vertex.uvs);
  out(PortalPoint{});
  write_varcount(out, mesh.polygons.size());
  u16 key = 0;
  for (const PortalMesh::Polygon& p : mesh.polygons) {
    out(key++, static_cast<u8>(p.vertices.size()), p.flags, p.sides, p.front_surface, p.back_surface,
        p.vertices, p.front_uvs, p.back_uvs);
  }
  return out.bytes;
}

std::vector<PortalPart> parse_portal_setup(ByteView bytes) {
  Reader in(bytes, 4);
  const u32 flags = in.read<u32>();
  std::vector<PortalPart> parts(portal_count(in, in.read<u32>(), 4, "parts"));
  for (PortalPart& part : parts) in(part.mesh);
  if ((flags & 1) != 0) in.take(4 * parts.size());
  for (PortalPart& part : parts) {
    if ((flags & 2) != 0) read_ordinary_floats(in, part.scale);
  }
  for (int list = 0; list < 2; ++list) in.take(std::size_t{36} * in.read<u32>());
  for (int left = portal_count(in, in.read<u32>(), 8, "poses"); left > 0; --left) {
    const u32 key = in.read<u32>();
    Reader frames(in.take(28 * parts.size()));
    for (std::size_t i = 0; i < parts.size() && (key == resting_pose || key == 0); ++i) {
      read_ordinary_floats(frames, parts[i].origin);
      read_ordinary_floats(frames, parts[i].rotation);
    }
    // Hooks vary in size, so nothing after one can be found.
    if (in.read<u32>() != 0 || key == resting_pose) break;
  }
  return parts;
}

Bytes encode_portal_setup(u32 id, const std::vector<PortalPart>& parts) {
  Writer out;
  out(id, u32{2}, static_cast<u32>(parts.size()));
  for (const PortalPart& part : parts) out(part.mesh);
  for (const PortalPart& part : parts) out(part.scale);
  out(u32{0}, u32{0}, u32{1}, resting_pose);
  for (const PortalPart& part : parts) out(part.origin, part.rotation);
  out(u32{0});
  return out.bytes;
}

}  // namespace popt
