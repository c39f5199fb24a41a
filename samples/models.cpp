#include "formats/shapes.hpp"
#include "formats/table.hpp"
#include "formats/tile_animations.hpp"
#include "lib/scene/model.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

enum Tile {
  thatch = 16,
  planks = 17,
  leaves = 18,
  rock = 19,
  doorway = 20,
  carving = 21,
  sail = 22,
  flame = 92,
  banner = 162,
  poles = 250
};

int atlas_texel(int tile, int x, int y) {
  const double grain = chance(x, y, tile);
  if (tile >= flame && tile < flame + 4) {
    const double heat =
        1.25 - std::abs(x - 15.5 + 5 * noise(y / 32.0, tile / 4.0, 3, 1, 1)) / (1.5 + y / 2.6);
    return (heat > 0.8 ? 0x50 : 0x10) | round_to_int(15 * saturate(1.6 * heat));
  }
  if (tile >= banner && tile < banner + 4) {
    return std::abs(std::abs(x % 16 - 8) + 12 - y) < 3 ? shared_index(Hue::white, 7)
                                                       : shared_index(tribe_hues[tile - banner], 7);
  }
  switch (tile) {
    case thatch:
      return shared_index(Hue::straw,
                          round_to_int(5.6 + 1.5 * chance(x, y / 8, 1) + (y % 8 == 7 ? -1.5 : 0)));
    case planks: return shared_index(Hue::wood, x % 8 == 0 ? 4 : round_to_int(6 + chance(x, y / 6, 2)));
    case leaves:
      return shared_index(grain > 0.7 ? Hue::lime : Hue::leaf,
                          round_to_int(5.5 + 2 * noise(x / 32.0, y / 32.0, 6, 2, 3)));
    case doorway:
      return std::abs(x - 16) < 8 && y > 8 ? shared_index(Hue::dark, 3) : atlas_texel(planks, x, y);
    case carving:
      return (std::abs(std::abs(x - 16) - 7) < 3 && y / 5 == 2) || (std::abs(x - 16) < 7 && y / 3 == 8)
                 ? shared_index(Hue::dark, 7)
                 : atlas_texel(rock, x, y);
    case rock: return shared_index(Hue::stone, round_to_int(5.5 + 1.5 * grain));
    case sail: return shared_index(Hue::white, 7);
    case poles: return x % 15 < 2 || y % 15 < 2 ? shared_index(Hue::wood, 6) : 0;
    default: return 0;
  }
}

/// A circle of a turned shape, and the tile between it and the next.
struct Ring {
  int radius, height;
  int tile = 0, mode = face_mode::lit;
};

class BankBuilder {
 public:
  ObjectBank bank{std::vector<ObjectRecord>(158)};

  /// Turns a profile about the vertical. Side 0 faces -z, and its lowest band takes `front` if that is given.
  ObjectRecord& add_turned(int slot, int sides, const std::vector<Ring>& rings, int front = 0) {
    ObjectRecord& object = bank.objects[slot] = {.scale = 128,
                                                 .first_face = static_cast<u32>(bank.faces.size() + 1),
                                                 .first_point = static_cast<u32>(bank.points.size() + 1)};
    std::vector<RenderPoint> points;
    for (const Ring& ring : rings) {
      for (int side = 0; side < sides; ++side) {
        const Vec3 p = direction_at(180 + 360 * (side - 0.5) / sides, 0) * ring.radius;
        points.push_back({round_to_int(p.x), ring.height, round_to_int(p.z)});
        bank.points.push_back({static_cast<i16>(points.back().x), static_cast<i16>(ring.height),
                               static_cast<i16>(points.back().z)});
      }
    }
    for (int band = 0; band + 1 < count_of(rings); ++band) {
      for (int side = 0; side < sides; ++side) {
        const auto point = [&](int up, int along) {
          return static_cast<i16>((band + up) * sides + (side + along) % sides);
        };
        constexpr i32 edge = whole_tile - 1;
        Face face{.tile = static_cast<i16>(band == 0 && side == 0 && front != 0 ? front : rings[band].tile),
                  .corners = static_cast<u8>(rings[band + 1].radius == 0 ? 3 : 4),
                  .mode = static_cast<u8>(rings[band].mode),
                  .uvs = {{{edge, edge}, {0, edge}, {0, 0}, {edge, 0}}},
                  .points = {point(0, 0), point(0, 1), point(1, 1), point(1, 0)},
                  .stages = static_cast<u8>(band == 0 ? 0x1F : 0x6E)};
        for (int quarter = 0; quarter < 4; ++quarter) {
          const auto turned = [&](int i) { return turn_by_heading(points[face.points[i]], {512 * quarter}); };
          face.normals[quarter] = static_cast<i16>(normal_index(turned(0), turned(1), turned(2)));
        }
        bank.faces.push_back(face);
      }
    }
    object.end_face = static_cast<u32>(bank.faces.size() + 1);
    object.end_point = static_cast<u32>(bank.points.size() + 1);
    object.face_count = static_cast<i16>(object.end_face - object.first_face);
    object.point_count = static_cast<i16>(points.size());
    return object;
  }

  void add_building(int slot, int sides, const std::vector<Ring>& rings) {
    ObjectRecord& object = add_turned(slot, sides, rings, doorway);
    object.footprints = {1, 1, 1, 1};
    object.box_min = {-512, 0, -512};
    object.box_max = {512, static_cast<i16>(rings.back().height), 512};
  }
};

}  // namespace

void add_models(Files& files) {
  BankBuilder builder;
  builder.add_turned(30, 4, {{70, 0, planks}, {55, 150, 162}, {50, 230, planks}, {0, 330}});
  builder.add_turned(5, 4, {{90, 0, flame, face_mode::flame}, {70, 260}});
  builder.add_turned(13, 7,
                     {{36, 0, planks},
                      {28, 150, leaves},
                      {210, 130, leaves},
                      {90, 360, leaves},
                      {160, 340, leaves},
                      {0, 680}});
  builder.add_turned(14, 7,
                     {{40, 0, planks},
                      {26, 260, leaves},
                      {190, 300, leaves},
                      {240, 430, leaves},
                      {150, 560, leaves},
                      {0, 610}});
  const auto head = [](int brow, int mode) {
    return std::vector<Ring>{
        {150, 0, rock, mode}, {170, brow, rock, mode}, {90, brow + 110, rock, mode}, {0, brow + 130}};
  };
  builder.add_turned(45, 4, head(380, face_mode::lit), carving);
  builder.add_turned(46, 4, head(360, face_mode::hidden));
  builder.add_turned(47, 4, head(450, face_mode::hidden));
  for (int tribe = 0; tribe < 4; ++tribe) {
    builder.add_building(79 + tribe, 6,
                         {{230, 0, planks},
                          {150, 520, planks},
                          {260, 620, banner + tribe},
                          {260, 780, planks},
                          {330, 770, thatch},
                          {0, 1060}});
    builder.add_building(107 + 3 * tribe, 8,
                         {{380, 0, planks},
                          {380, 220, banner + tribe},
                          {380, 330, planks},
                          {470, 310, thatch},
                          {170, 590, thatch},
                          {0, 700}});
  }
  builder.add_turned(144, 8,
                     {{90, 0, planks},
                      {110, 140, poles},
                      {150, 330, sail, face_mode::see_through},
                      {330, 560, banner},
                      {330, 760, sail},
                      {0, 960}});

  files["objects/objs0-2.dat"] = encode_objects(builder.bank.objects);
  files["objects/facs0-2.dat"] = encode_faces(builder.bank.faces);
  files["objects/pnts0-2.dat"] = encode_points(builder.bank.points);
  files["objects/morph0-2.dat"] = encode_morphs({{45, {{46, 12}, {47, 12}}}});
  const auto inner = [](int t) { return t == 1 || t == 2; };
  files["objects/shapes.dat"] = encode_shapes(
      {{},
       {paint({4, 4}, [&](int x, int z) { return inner(x) && inner(z) ? Shape::occupied : 4; }), {2, 2}}});
  files["data/anibl0-0.dat"] = encode_tile_animations({{flame, {flame, flame + 1, flame + 2, flame + 3}}});
  files["data/bl320-c.dat"] = files["data/bl320-1.dat"] = files["data/bl321-1.dat"] = encode_table(
      paint(atlas_size, [](int x, int y) { return atlas_texel(y / 32 * 8 + x / 32, x % 32, y % 32); }));
}

}  // namespace popt::samples
