#pragma once

#include "formats/bytes.hpp"

/// The three files of a bank of models. File space is left-handed with y up, and corners run clockwise.
namespace popt {

using ModelPoint = std::array<i16, 3>;

/// A record of `objs0-N.dat`. Its place in the file is its slot.
struct ObjectRecord {
  static constexpr std::size_t size = 54;

  u16 flags = 0;  ///< Bit 0: its tribe tiles follow its owner.
  i16 face_count = 0, point_count = 0;
  i8 depth_bias = 0, stale_morph = 0;
  i32 unknown = 0;
  i32 scale = 256;                                                   ///< In 256ths.
  u32 first_face = 0, end_face = 0, first_point = 0, end_point = 0;  ///< From 1.
  ModelPoint box_min{}, box_max{};  ///< World units. Placement uses them even where stale.
  std::array<i8, 4> footprints{};   ///< Records of `shapes.dat` by quarter turn; 0 is none.
  ModelPoint offset{};

  bool operator==(const ObjectRecord&) const = default;
};

/// A texel within a tile, in 16.16, with v downwards.
using TileUv = std::array<i32, 2>;
constexpr i32 whole_tile = 0x200000;

/// A face's mode byte. Other values are drawn as `lit`.
namespace face_mode {
constexpr int hidden = 0, plain = 1, lit = 7, see_through = 22, flame = 32;
constexpr bool is_unlit(int mode) { return mode == 3 || mode == 4 || mode == flame; }
}  // namespace face_mode

/// A record of `facs0-N.dat`. A quad is the triangles (0, 1, 2) and (0, 2, 3).
struct Face {
  static constexpr std::size_t size = 60;

  i16 scratch = 0;
  i16 tile = 0;
  u16 flags = 0;  ///< Bit 0: the normal is worked out when drawing.
  u8 corners = 3;
  u8 mode = face_mode::lit;
  std::array<TileUv, 4> uvs{};
  std::array<i16, 4> points{};   ///< Within the object, from 0.
  std::array<i16, 4> normals{};  ///< By quarter turn, not by corner.
  u16 unknown = 0;
  i8 depth_bias = 0;
  u8 stages = 0;  ///< Bit s: drawn in construction stage s. Bit 4 + s: as scaffolding.

  bool operator==(const Face&) const = default;
};

struct ObjectBank {
  std::vector<ObjectRecord> objects;
  std::vector<Face> faces;
  std::vector<ModelPoint> points;

  /// An object's faces and points, with every range and index checked. Throws `Error` for a damaged object.
  std::pair<std::span<const Face>, std::span<const ModelPoint>> mesh(int slot) const;
};

std::vector<ObjectRecord> parse_objects(ByteView bytes);
std::vector<Face> parse_faces(ByteView bytes);
std::vector<ModelPoint> parse_points(ByteView bytes);
Bytes encode_objects(const std::vector<ObjectRecord>& objects);
Bytes encode_faces(const std::vector<Face>& faces);
Bytes encode_points(const std::vector<ModelPoint>& points);

}  // namespace popt
