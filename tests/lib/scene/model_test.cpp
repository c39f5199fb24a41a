#include "lib/render/model_faces.hpp"
#include "lib/scene/model_names.hpp"
#include "lib/scene/stage.hpp"
#include "tests/support.hpp"

namespace {

/// Every drawn triangle in glTF's corner order and axes.
std::vector<ModelPoint> triangle_buffer(const Model& model) {
  std::vector<ModelPoint> corners;
  for (const ModelTriangle& triangle : model.triangles()) {
    for (const int i : {0, 2, 1}) {
      const ModelPoint p = model.points[triangle.points[i]];
      corners.push_back({p[0], p[1], static_cast<i16>(-p[2])});
    }
  }
  return corners;
}

Stage stage_of(Game& game, int number) {
  return load_stage(game, game.require(fmt::format("levl{}.dat", number)), level_of(game, number), false);
}

}  // namespace

TEST_CASE("the shade table is the game's") {
  CHECK(crc(shade_table()) == 0x8d7166a0);
  CHECK(std::array<int, 4>{shade_table()[0], shade_table()[16], shade_table()[100], shade_table()[256]} ==
        std::array{36, 28, 42, 36});
  CHECK(normal_index({}, {0, 0, 9}, {9, 0, 0}) == 256);
  CHECK(normal_index({}, {0, 9, 0}, {9, 0, 0}) == 24);
}

TEST_CASE("models are named by their slot in their bank's layout") {
  CHECK(model_name(2, 107) == "hut-small-blue-a");
  CHECK(model_name(5, 142) == "hut-large-green-c");
  CHECK(model_name(0, 145) == "hut-small-blue-a");
  CHECK(model_name(0, 63) == "tree-bank4-1");
  CHECK(model_name(8, 107) == "object-107");
}

CORPUS_CASE("banks have their known counts, and encode back to their bytes") {
  constexpr std::array<int, 4> known[] = {
      {194, 141, 115, 13923}, {51, 28, 24, 1325},     {158, 130, 104, 13361},
      {158, 130, 104, 13397}, {158, 130, 104, 13353}, {158, 130, 104, 13461},
      {158, 130, 104, 13227}, {158, 124, 102, 13283}, {170, 163, 139, 17841}};
  const auto counts = [](const ModelBank& bank) {
    std::array<int, 4> found{count_of(bank.models)};
    for (const Model& model : bank.models)
      found = {found[0], found[1] + !model.faces.empty(), found[2] + model.is_drawable(),
               found[3] + count_of(model.triangles())};
    return found;
  };
  for (int number = 0; number < 9; ++number) {
    CHECK(counts(load_bank(winter(), number)) == known[number]);
    const ObjectBank files = load_object_files(winter(), number, nullptr);
    CHECK(encode_objects(files.objects) == file_bytes(winter(), fmt::format("objs0-{}.dat", number)));
    CHECK(encode_faces(files.faces) == file_bytes(winter(), fmt::format("facs0-{}.dat", number)));
    CHECK(encode_points(files.points) == file_bytes(winter(), fmt::format("pnts0-{}.dat", number)));
  }
  const auto enlarged = counts(load_bank(spring(), 2));
  CHECK(std::array{enlarged[0], enlarged[2], enlarged[3]} == std::array{162, 108, 13555});
}

CORPUS_CASE("bank 2 has its known records, triangles, stages and morph") {
  const ModelBank& bank = load_bank(winter(), 2);
  const Model& hut = bank.models[107];
  CHECK(std::array<i64, 5>{hut.record.face_count, hut.record.point_count, hut.record.scale,
                           hut.record.first_face,
                           hut.record.first_point} == std::array<i64, 5>{75, 82, 160, 7579, 5850});
  CHECK(hut.record.footprints == std::array<i8, 4>{39, 40, 41, 42});
  CHECK(hut.points[0] == ModelPoint{404, 0, 490});
  const Face& face = hut.faces[0];
  CHECK(std::array<int, 4>{face.tile, face.mode, face.corners, face.stages} == std::array{131, 7, 4, 14});
  CHECK(std::array{face.points, face.normals} ==
        std::array{std::array<i16, 4>{3, 2, 0, 1}, std::array<i16, 4>{96, 120, 112, 104}});
  CHECK(crc(triangle_buffer(hut)) == 0xb2b4d111);
  CHECK(crc(triangle_buffer(bank.models[143])) == 0x81c57680);
  Writer all;
  for (const Model& model : bank.models) all(triangle_buffer(model));
  CHECK(crc(all.bytes) == 0xd403e54c);

  constexpr std::pair<int, int> temple[] = {{27, 27}, {57, 45}, {88, 46}, {146, 79}, {222, 0}};
  for (int stage = 0; stage <= 4; ++stage) {
    const auto triangles = bank.models[95].triangles(0, stage);
    CHECK(count_of(triangles) == temple[stage].first);
    CHECK(std::count_if(triangles.begin(), triangles.end(),
                        [](const ModelTriangle& t) { return t.tile == 250; }) == temple[stage].second);
  }
  std::set<int> tiles;
  for (const ModelTriangle& triangle : bank.models[144].triangles(3)) tiles.insert(triangle.tile);
  CHECK(tiles == std::set{138, 150, 160, 205, 213});
  CHECK(bank.models[45].morph.value().frames() == 18);
  CHECK(crc(bank.points_at(bank.models[45], 4)) == 0x97aa6941);
}

CORPUS_CASE("the atlas has its known tiles and colours") {
  const Atlas atlas = load_atlas(Theme(winter(), '0'));
  CHECK(crc(atlas.sheet->crop(0, 64, 32, 32).pixels) == 0xc4576796);
  CHECK(crc(atlas.sheet->crop(128, 352, 32, 32).pixels) == 0xf32b67d9);
  const Image<Rgba> colours = atlas.picture(index_range()).to_rgba();
  CHECK(colours.at(16, 80) == Rgba{51, 63, 203, 255});
  CHECK(colours.at(144, 376) == Rgba{229, 220, 214, 238});
  for (const auto& [letter, known] : {std::pair{'0', 0x1b4391adU}, {'c', 0x12d1781f}, {'g', 0xe66e43cb}}) {
    CHECK(crc(load_atlas(Theme(winter(), letter)).picture(index_range()).data) == known);
  }
  const auto animations = parse_tile_animations(file_bytes(winter(), "anibl0-0.dat"));
  CHECK(animations.size() == 5);
  CHECK(std::count(animations.begin(), animations.end(),
                   TileAnimation{92, {92, 93, 94, 95, 100, 101, 102, 103, 108}}) == 1);
}

CORPUS_CASE("things stand where the game puts them") {
  const auto shapes = parse_shapes(file_bytes(winter(), "shapes.dat"));
  const std::pair<int, std::array<Cell, 4>> origins[] = {
      {1, {{{236, 240}, {240, 276}, {276, 272}, {272, 236}}}},
      {15, {{{-254, 190}, {190, 766}, {766, 322}, {322, -254}}}}};
  for (const auto& [model, known] : origins) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      Level level;
      level.slots.push_back({1, static_cast<u8>(model), ThingType::building, 0, {5200, 5300}});
      level.slots[0].set(fields::building_angle, 512 * quarter);
      CHECK(place_things(level, load_bank(winter(), 2), shapes).at(0).position ==
            WorldPosition::wrap(5120 + known[quarter].x, 5120 + known[quarter].z));
    }
  }
  std::map<int, int> placed;
  int total = 0;
  for (int number = 2001; number <= 2018; ++number) {
    const Stage stage = stage_of(winter(), number);
    total += placed[number] = count_of(stage.placements);
    CHECK(level_of(winter(), number).header.value().loaded_bank() == (number == 2003   ? 5
                                                                      : number == 2006 ? 7
                                                                      : number == 2016 ? 6
                                                                                       : 2));
    for (const Placement& p : stage.placements) {
      if (number == 2003 && p.thing.slot == 119)
        CHECK(std::array<int, 4>{p.model->slot, p.position.x, p.position.z, p.heading.units} ==
              std::array{112, 36628, 65296, 1024});
      if (!p.footprint.empty())
        CHECK_MESSAGE(std::abs(stage.terrain.height_at(p.position) - p.height) <= 16, number, " thing ",
                      p.thing.slot);
    }
  }
  CHECK(std::array{placed[2002], placed[2003], placed[2006], total} == std::array{126, 87, 255, 2669});
}

CORPUS_CASE("scenery casts its known shadows") {
  for (const auto& [number, known] :
       {std::pair{2003, 0xabbbcf8eU}, {2008, 0xb169d4fa}, {2009, 0x5df91718}, {2017, 0x8847ddf7}}) {
    const Level level = level_of(winter(), number);
    CHECK(crc(derive_terrain(lift_heights(level.heights), ground_shadows(level, {})).light.values) == known);
  }
}
