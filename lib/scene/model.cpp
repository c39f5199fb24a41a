#include "lib/scene/model.hpp"

#include "formats/text.hpp"
#include "lib/scene/model_names.hpp"

namespace popt {
namespace {

constexpr int flame_tile = 92, scaffolding_tile = 250;

bool morph_fits(const ModelBank& bank, const Morph& morph) {
  const auto points = [&](int slot) {
    return slot >= 0 && slot < count_of(bank.models) ? bank.models[slot].points.size() : 0;
  };
  return points(morph.base) > 0 &&
         std::all_of(morph.keys.begin(), morph.keys.end(),
                     [&](const Morph::Key& key) { return points(key.slot) == points(morph.base); });
}

template <class Parse>
auto parse_whole_records(Game& game, const GameFile& file, std::size_t record_size, Parse parse) {
  return game.parse(file, [&](ByteView bytes) {
    const ByteView whole = bytes.first(bytes.size() - bytes.size() % record_size);
    if (whole.empty()) fail("expected records of {} bytes each, found {} bytes", record_size, bytes.size());
    if (whole.size() < bytes.size()) game.attempt([&] { game.blame(file, [&] { return parse(bytes); }); });
    return parse(whole);
  });
}

}  // namespace

bool is_tribe_tile(int tile) { return tile >= 162 && tile <= 226 && tile % 8 == 2; }

bool Model::is_drawable() const {
  return std::any_of(faces.begin(), faces.end(),
                     [](const Face& face) { return face.mode != face_mode::hidden; });
}

std::vector<ModelTriangle> Model::triangles(int owner, int stage) const {
  const bool unfinished = has_stages && stage < finished_stage;
  std::vector<ModelTriangle> result;
  for (const Face& face : faces) {
    if (face.mode == face_mode::hidden || (unfinished && (face.stages >> stage & 1) == 0)) continue;
    int tile = face.mode == face_mode::flame ? flame_tile : face.tile & 255, mode = face.mode;
    std::array<TileUv, 4> uvs = face.uvs;
    if (unfinished && (face.stages >> (4 + stage) & 1) != 0) {
      constexpr i32 edge = whole_tile - 2;
      tile = scaffolding_tile;
      mode = face_mode::lit;
      uvs = {{{0, 0}, {edge, 0}, {edge, edge}, {0, edge}}};
    }
    if ((is_tribal || unfinished) && mode != face_mode::plain && is_tribe_tile(tile))
      tile += owner < 0 ? -1 : owner & 3;
    for (TileUv& uv : uvs) uv = {std::clamp(uv[0], 0, whole_tile), std::clamp(uv[1], 0, whole_tile)};
    for (int k = 2; k < face.corners; ++k) {
      result.push_back({{face.points[0], face.points[k - 1], face.points[k]},
                        {uvs[0], uvs[k - 1], uvs[k]},
                        tile,
                        mode,
                        &face});
    }
  }
  return result;
}

RenderPoint Model::scaled(ModelPoint point) const {
  return {point[0] * record.scale >> 8, point[1] * record.scale >> 8, point[2] * record.scale >> 8};
}

const Model* ModelBank::drawable(int slot) const {
  return slot >= 0 && slot < count_of(models) && models[slot].is_drawable() ? &models[slot] : nullptr;
}

std::vector<ModelPoint> ModelBank::points_at(const Model& model, int frame) const {
  if (!model.morph) return model.points;
  const std::vector<Morph::Key>& keys = model.morph->keys;
  frame = (frame % model.morph->frames() + model.morph->frames()) % model.morph->frames();
  std::size_t k = 0;
  for (; frame >= keys[k].frames; ++k) frame -= keys[k].frames;
  std::vector<ModelPoint> points = models[keys[k].slot].points;
  const std::vector<ModelPoint>& next = models[keys[(k + 1) % keys.size()].slot].points;
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (int axis = 0; axis < 3; ++axis) {
      points[i][axis] =
          static_cast<i16>(points[i][axis] + (next[i][axis] - points[i][axis]) * frame / keys[k].frames);
    }
  }
  return points;
}

ModelBank assemble_bank(int number, const ObjectBank& files, std::span<const Morph> morphs) {
  ModelBank bank{number};
  int total_faces = 0, total_points = 0;
  for (int slot = 0; slot < count_of(files.objects); ++slot) {
    Model& model = bank.models.emplace_back(Model{slot, model_name(number, slot), files.objects[slot]});
    const int standard = standard_slot(number, slot);
    // The game forces the pillar, the angels, the boat and the balloon, which most banks store unflagged.
    model.is_tribal = (model.record.flags & 1) != 0 || standard == 30 || standard == 62 || standard == 69 ||
                      standard == 143 || standard == 144;
    model.has_stages = standard >= 79 && standard <= 142;
    try {
      const auto [faces, points] = files.mesh(slot);
      // Objects could share their ranges, and so claim far more than the files hold.
      total_faces += count_of(faces);
      total_points += count_of(points);
      if (!faces.empty() && (total_faces > limits::bank_faces || total_points > limits::bank_points)) {
        fail("expected at most {} faces and {} points in all objects together, found more",
             limits::bank_faces, limits::bank_points);
      }
      model.faces.assign(faces.begin(), faces.end());
      model.points.assign(points.begin(), points.end());
    } catch (const Error& error) {
      bank.damaged[slot] = error.what();
    }
  }
  // Real banks have stale records, so one that does not fit is no damage.
  for (const Morph& morph : morphs) {
    if (morph_fits(bank, morph) && !bank.models[morph.base].morph) bank.models[morph.base].morph = morph;
  }
  return bank;
}

int bank_number(const GameFile& file) {
  const std::string stem = file.stem(), digits = stem.substr(stem.find('-') + 1);
  const auto number = to_number(digits);
  return number && *number >= 0 && *number <= 255 && std::to_string(static_cast<int>(*number)) == digits
             ? static_cast<int>(*number)
             : -1;
}

ObjectBank load_object_files(Game& game, int number, const GameFile* near) {
  const auto file = [&](std::string_view prefix) -> const GameFile& {
    return game.require(fmt::format("{}0-{}.dat", prefix, number), near);
  };
  return {parse_whole_records(game, file("objs"), ObjectRecord::size, parse_objects),
          parse_whole_records(game, file("facs"), Face::size, parse_faces),
          parse_whole_records(game, file("pnts"), sizeof(ModelPoint), parse_points)};
}

const ModelBank& load_bank(Game& game, int number, const GameFile* near) {
  const GameFile& objects = game.require(fmt::format("objs0-{}.dat", number), near);
  // A mod's flat folder may hold only some of a bank's files, so each is looked for beside `near`.
  std::string key;
  for (const char* prefix : {"objs", "facs", "pnts"})
    key += game.require(fmt::format("{}0-{}.dat", prefix, number), near).path;
  return game.cached(key, [&](Game& own) {
    const ObjectBank files = load_object_files(own, number, near);
    const bool cut_short = own.trace().has_errors();
    std::vector<Morph> morphs;
    // Beside the objects, because an install's data/ holds an outdated copy.
    const GameFile* morph_file = own.find(fmt::format("morph0-{}.dat", number), &objects);
    if (morph_file != nullptr) own.attempt([&] { morphs = own.parse(*morph_file, parse_morphs); });
    ModelBank bank = assemble_bank(number, files, morphs);
    if (cut_short) return bank;  // That one line explains every object that it cost.
    for (const auto& [slot, reason] : bank.damaged)
      own.report(Severity::error, objects, fmt::format("object {} is skipped: {}", slot, reason));
    return bank;
  });
}

int normal_index(RenderPoint a, RenderPoint b, RenderPoint c) {
  const i64 ux = b.x - a.x, uy = b.y - a.y, uz = b.z - a.z, vx = c.x - a.x, vy = c.y - a.y, vz = c.z - a.z;
  i64 x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
  for (; std::max({std::abs(x), std::abs(y), std::abs(z)}) >= 1 << 30; x /= 2, y /= 2) z /= 2;
  const auto step = [](Angle angle) { return (angle.units + 32) >> 6 & 31; };
  return 32 * step(arctangent(y, integer_sqrt(x * x + z * z))) + step(arctangent(z, x));
}

}  // namespace popt
