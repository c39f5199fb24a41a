#include "formats/object_bank.hpp"

#include "formats/limits.hpp"

namespace popt {
namespace {

/// Forty times the largest real scale, and small enough for the renderer's 32-bit points.
constexpr int largest_object_scale = 16384;

void object_fields(auto& io, auto& o) {
  io(o.flags, o.face_count, o.point_count, o.depth_bias, o.stale_morph, o.unknown, o.scale, o.first_face,
     o.end_face, o.first_point, o.end_point, o.box_min, o.box_max, o.footprints, o.offset);
}

void face_fields(auto& io, auto& f) {
  io(f.scratch, f.tile, f.flags, f.corners, f.mode, f.uvs, f.points, f.normals, f.unknown, f.depth_bias,
     f.stages);
}

template <class T>
std::span<const T> object_range(const std::vector<T>& all, u32 first, int count, std::string_view what) {
  if (count <= 0 || first < 1 || i64{first} - 1 + count > count_of(all)) {
    fail("expected {} within the bank's {}, found {} from number {}", what, all.size(), count, first);
  }
  return std::span(all).subspan(first - 1, count);
}

}  // namespace

std::pair<std::span<const Face>, std::span<const ModelPoint>> ObjectBank::mesh(int slot) const {
  const ObjectRecord& object = objects.at(slot);
  if (object.face_count == 0) return {};
  const auto own_faces = object_range(faces, object.first_face, object.face_count, "faces");
  const auto own_points = object_range(points, object.first_point, object.point_count, "points");
  if (object.scale < 0 || object.scale > largest_object_scale)
    fail("expected a scale of 0 to {}, found {}", largest_object_scale, object.scale);
  for (int i = 0; i < count_of(own_faces); ++i) {
    const Face& face = own_faces[i];
    if (face.corners != 3 && face.corners != 4)
      fail("face {}: expected 3 or 4 corners, found {}", i, face.corners);
    if (face.mode > face_mode::plain && face.mode != face_mode::flame && (face.tile < 0 || face.tile > 255)) {
      fail("face {}: expected a tile of 0 to 255, found {}", i, face.tile);
    }
    for (const int point : std::span(face.points).first(face.corners)) {
      if (point < 0 || point >= object.point_count)
        fail("face {}: expected a point of 0 to {}, found {}", i, object.point_count - 1, point);
    }
  }
  return {own_faces, own_points};
}

std::vector<ObjectRecord> parse_objects(ByteView bytes) {
  if (bytes.empty()) fail("expected objects of {} bytes each, found an empty file", ObjectRecord::size);
  std::vector<ObjectRecord> objects(record_count(bytes, ObjectRecord::size, limits::bank_objects, "objects"));
  Reader in(bytes);
  for (ObjectRecord& object : objects) object_fields(in, object);
  return objects;
}

std::vector<Face> parse_faces(ByteView bytes) {
  std::vector<Face> faces(record_count(bytes, Face::size, limits::bank_faces, "faces"));
  Reader in(bytes);
  for (Face& face : faces) face_fields(in, face);
  return faces;
}

std::vector<ModelPoint> parse_points(ByteView bytes) {
  std::vector<ModelPoint> points(record_count(bytes, sizeof(ModelPoint), limits::bank_points, "points"));
  Reader in(bytes);
  in(points);
  return points;
}

Bytes encode_objects(const std::vector<ObjectRecord>& objects) {
  Writer out;
  for (const ObjectRecord& object : objects) object_fields(out, object);
  return out.bytes;
}

Bytes encode_faces(const std::vector<Face>& faces) {
  Writer out;
  for (const Face& face : faces) face_fields(out, face);
  return out.bytes;
}

Bytes encode_points(const std::vector<ModelPoint>& points) {
  Writer out;
  out(points);
  return out.bytes;
}

}  // namespace popt
