#include "exporters/assets/models/model_import.hpp"

#include <limits>

#include "exporters/assets/models/model_adder.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr int most_model_items = 32767, usual_model_scale = 160;
constexpr double atlas_texels_across = 256, atlas_texels_down = 1024;

/// A point's place, then its place in each key of the morph.
using Places = std::vector<ModelPoint>;
/// The place of a key that the mesh does not have. No real point is this far out.
constexpr ModelPoint no_place{-32768, -32768, -32768};
/// In 64ths of a texel of the whole atlas, which floats hold exactly.
using AtlasUv = std::array<int, 2>;

struct NewTriangle {
  const gltf::SceneTriangle* source;
  std::array<Places, 3> places;
  std::array<AtlasUv, 3> uvs{};
  int mode = face_mode::lit, colour = 0;
  int kin = -1;  ///< The triangle of the original that it stands for. Its corners are turned to agree with
                 ///< that one.
  std::array<i16, 3> points{};

  void turn() {
    std::rotate(places.begin(), places.begin() + 1, places.end());
    std::rotate(uvs.begin(), uvs.begin() + 1, uvs.end());
  }
};

class ModelImporter {
 public:
  ModelImporter(const ModelBank& bank, const Model& before, double unit, int tribe)
      : before_(before),
        old_(before.triangles(tribe)),
        unit_(unit),
        tile_shift_(!before.is_tribal ? 0
                    : tribe < 0       ? -1
                                      : tribe & 3) {
    out_.record = before.faces.empty() ? ObjectRecord{.scale = usual_model_scale} : before.record;
    if (out_.record.scale == 0) out_.record.scale = usual_model_scale;
    out_.points = before.points;
    if (before.morph) {
      for (const Morph::Key& key : before.morph->keys) out_.keys.push_back(bank.models[key.slot].points);
    }
  }

  ImportedModel run(std::span<const gltf::SceneTriangle> scene, bool keeps_points) {
    if (scene.empty()) fail("expected a mesh with faces, found none");
    for (const gltf::SceneTriangle& triangle : scene) new_.push_back(convert(triangle));
    find_kin();
    weld();
    make_faces();
    if (!keeps_points && out_.keys.empty()) drop_unused_points();
    if (std::max(out_.faces.size(), out_.points.size()) > most_model_items) refuse_size();
    out_.record.face_count = static_cast<i16>(out_.faces.size());
    out_.record.point_count = static_cast<i16>(out_.points.size());
    if (out_.points != before_.points) fit_box();
    return std::move(out_);
  }

 private:
  [[noreturn]] void refuse_size() const {
    fail("expected at most {} faces and as many points, found {} triangles; simplify the mesh",
         most_model_items, new_.size());
  }

  static std::string describe(const gltf::SceneTriangle& triangle) {
    const Vec3 p =
        (triangle.corners[0].position + triangle.corners[1].position + triangle.corners[2].position) *
        (1.0 / 3);
    return fmt::format("the face of \"{}\" at x {:.3f}, y {:.3f}, z {:.3f} (Blender's axes)", triangle.object,
                       p.x, p.z, p.y);
  }

  ModelPoint quantise(Vec3 position, const gltf::SceneTriangle& triangle) const {
    const double per_unit = 65536.0 / out_.record.scale / unit_;
    // The box is in world units, which have 16 bits too.
    const double reach = std::min(32767.0, 32767.0 * 128 / out_.record.scale - 2);
    const auto part = [&](double value) {
      if (!(std::abs(value * per_unit) <= reach))
        fail(
            "{}: expected it within {:.1f} units of the origin, found {:.1f}; scale the mesh down or move it",
            describe(triangle), reach / per_unit, value);
      return static_cast<i16>(round_to_int(value * per_unit));
    };
    return {part(position.x), part(position.y), part(position.z)};
  }

  NewTriangle convert(const gltf::SceneTriangle& source) const {
    NewTriangle triangle{&source};
    const std::string name = slug(source.material);
    if (name.starts_with(gltf::material_prefix)) {
      const auto words = split(name, '-');
      const auto byte_at = [&](std::size_t i, int usual) {
        return static_cast<int>(
            std::clamp<double>(i < words.size() ? to_number(words[i]).value_or(usual) : usual, 0, 255));
      };
      triangle.mode = std::max(byte_at(1, face_mode::lit), face_mode::plain);
      triangle.colour = byte_at(3, 0);
    }
    if (triangle.mode != face_mode::plain && !source.has_uvs)
      fail("{}: expected texture coordinates, found none; unwrap it onto a tile of the atlas",
           describe(source));
    for (int i = 0; i < 3; ++i) {
      const gltf::SceneTriangle::Corner& corner = source.corners[i];
      triangle.places[i] = {quantise(corner.position, source)};
      for (std::size_t k = 0; corner.targets.size() == out_.keys.size() && k < corner.targets.size(); ++k)
        triangle.places[i].push_back(std::isnan(corner.targets[k].x) ? no_place
                                                                     : quantise(corner.targets[k], source));
      if (triangle.mode == face_mode::plain) continue;
      if (!(std::abs(corner.uv[0] - 0.5) < 0.502 && std::abs(corner.uv[1] - 0.5) < 0.5005)) {
        fail(
            "{}: expected texture coordinates from 0 to 1, found {:.3f}, {:.3f}; move it onto a tile of the "
            "atlas",
            describe(source), corner.uv[0], corner.uv[1]);
      }
      triangle.uvs[i] = {round_to_int(corner.uv[0] * atlas_texels_across * 64),
                         round_to_int(corner.uv[1] * atlas_texels_down * 64)};
    }
    return triangle;
  }

  bool looks_alike(const NewTriangle& triangle, const ModelTriangle& old) const {
    // Optimisers drop the names of materials, and with them the modes.
    const bool any_mode = triangle.source->material.empty() && old.mode != face_mode::plain;
    if (triangle.mode != old.mode && !any_mode) return false;
    const auto slack = [&](int axis, double texels) {
      return 2 + std::min(triangle.source->uv_step[axis] * texels, 1.0) * 64;
    };
    if (old.mode == face_mode::plain) return triangle.colour == old.tile;
    for (int i = 0; i < 3; ++i) {
      const AtlasUv stored{(old.tile & 7) * 2048 + (old.uvs[i][0] >> 10),
                           (old.tile >> 3) * 2048 + (old.uvs[i][1] >> 10)};
      if (std::abs(triangle.uvs[i][0] - stored[0]) > slack(0, atlas_texels_across) ||
          std::abs(triangle.uvs[i][1] - stored[1]) > slack(1, atlas_texels_down))
        return false;
    }
    return true;
  }

  /// Squared, and less a `drift` of the whole mesh.
  double displacement(const NewTriangle& triangle, const ModelTriangle& old, Vec3 drift = {}) const {
    double sum = 0;
    for (int i = 0; i < 3; ++i) {
      const Vec3 step = to_vec3(triangle.places[i][0]) - to_vec3(before_.points[old.points[i]]) - drift;
      sum += dot(step, step);
    }
    return sum;
  }

  /// How far the mesh's middle has moved, if no triangle has stayed in place.
  Vec3 whole_drift() const {
    Vec3 drift;
    if (std::any_of(new_.begin(), new_.end(), [](const NewTriangle& triangle) { return triangle.kin >= 0; }))
      return drift;
    for (int i = 0; i < 3; ++i) {
      for (const NewTriangle& triangle : new_)
        drift = drift + to_vec3(triangle.places[i][0]) * (1.0 / (3 * count_of(new_)));
      for (const ModelTriangle& old : old_)
        drift = drift - to_vec3(before_.points[old.points[i]]) * (1.0 / (3 * count_of(old_)));
    }
    return drift;
  }

  /// First those that are as they were, then those with the same texture that have moved least.
  void find_kin() {
    if (old_.size() * new_.size() > std::size_t{1} << 26)
      return;  // Far past any real model; it is taken as new.
    std::vector<bool> taken(old_.size());
    for (const bool exact : {true, false}) {
      const Vec3 drift = exact ? Vec3{} : whole_drift();
      for (NewTriangle& triangle : new_) {
        if (triangle.kin >= 0) continue;
        double least = exact ? 1 : std::numeric_limits<double>::max();
        int best_turns = 0;
        for (int turns = 0; turns < 3; ++turns, triangle.turn()) {
          for (int i = 0; i < count_of(old_); ++i) {
            if (taken[i] || !looks_alike(triangle, old_[i]) ||
                displacement(triangle, old_[i], drift) >= least)
              continue;
            least = displacement(triangle, old_[i], drift);
            std::tie(triangle.kin, best_turns) = std::pair(i, turns);
          }
        }
        while (best_turns-- > 0) triangle.turn();
        if (triangle.kin >= 0) taken[triangle.kin] = true;
      }
    }
  }

  void set_point(int index, const Places& places) {
    if (index == count_of(out_.points)) {
      if (index == most_model_items) refuse_size();
      out_.points.push_back(places[0]);
      for (auto& key : out_.keys) key.push_back(places[0]);
    }
    for (std::size_t k = 0; k < out_.keys.size(); ++k) {
      // A mesh that has lost its shape keys drags the stored ones along.
      for (int axis = 0; axis < 3; ++axis) {
        i16& value = out_.keys[k][index][axis];
        value = places.size() > 1 && places[k + 1] != no_place
                    ? places[k + 1][axis]
                    : static_cast<i16>(
                          std::clamp(value + places[0][axis] - out_.points[index][axis], -32768, 32767));
      }
    }
    out_.points[index] = places[0];
  }

  /// A corner takes its kin's point, unless a corner elsewhere has. Corners in one place then share a point.
  void weld() {
    std::map<int, Places> owner;
    std::map<Places, int> by_place;
    for (const bool moved : {false, true}) {
      for (const NewTriangle& triangle : new_) {
        for (int i = 0; i < 3 && triangle.kin >= 0; ++i) {
          const int point = old_[triangle.kin].points[i];
          const Places& places = triangle.places[i];
          if ((places[0] != before_.points[point]) != moved || (moved && by_place.contains(places)) ||
              !owner.emplace(point, places).second)
            continue;
          set_point(point, places);
          by_place.emplace(places, point);
        }
      }
    }
    for (NewTriangle& triangle : new_) {
      for (int i = 0; i < 3; ++i) {
        const Places& places = triangle.places[i];
        const auto kept = triangle.kin >= 0 ? owner.find(old_[triangle.kin].points[i]) : owner.end();
        if (by_place.try_emplace(places, count_of(out_.points)).second)
          set_point(count_of(out_.points), places);
        triangle.points[i] =
            static_cast<i16>(kept != owner.end() && kept->second == places ? kept->first : by_place[places]);
      }
    }
  }

  /// A face with no kin finds its tile from its texture coordinates, and takes its stages from the nearest
  /// old one.
  Face new_face(const NewTriangle& triangle) const {
    Face face{.tile = static_cast<i16>(triangle.colour),
              .mode = static_cast<u8>(triangle.mode),
              .stages = static_cast<u8>(before_.has_stages ? 8 : 0)};
    if (!old_.empty() && old_.size() * new_.size() <= std::size_t{1} << 26) {
      const Face& nearest = *std::min_element(old_.begin(), old_.end(), [&](auto& a, auto& b) {
                               return displacement(triangle, a) < displacement(triangle, b);
                             })->face;
      std::tie(face.stages, face.flags, face.depth_bias) =
          std::tie(nearest.stages, nearest.flags, nearest.depth_bias);
    }
    if (triangle.mode == face_mode::plain) return face;
    std::array<int, 2> tile{};
    for (int axis = 0; axis < 2; ++axis) {
      tile[axis] =
          std::clamp((triangle.uvs[0][axis] + triangle.uvs[1][axis] + triangle.uvs[2][axis]) / (3 * 2048), 0,
                     axis == 0 ? 7 : 31);
      for (int i = 0; i < 3; ++i) {
        const int within = triangle.uvs[i][axis] - 2048 * tile[axis];
        // Half a texel over the edge is a slip of the hand.
        if (within < -32 || within > 2048 + 32)
          fail(
              "{}: expected it within one 32 x 32 tile of the atlas, found that it spans two; move its UVs "
              "or cut it at the tile's edge",
              describe(*triangle.source));
        face.uvs[i][axis] = std::clamp(within * 1024, 0, whole_tile - 1);
      }
    }
    const int number = 8 * tile[1] + tile[0];
    face.tile = static_cast<i16>(is_tribe_tile(number - tile_shift_) ? number - tile_shift_ : number);
    return face;
  }

  void add_face(Face face, const Face* old) {
    bool moved = old == nullptr || old->corners != face.corners;
    for (int i = 0; i < face.corners && !moved; ++i)
      moved = out_.points[face.points[i]] != before_.points[old->points[i]];
    const Model scaler{.record = out_.record};
    for (int quarter = 0; quarter < 4 && moved; ++quarter) {
      const auto corner = [&](int i) {
        return turn_by_heading(scaler.scaled(out_.points[face.points[i]]), {512 * quarter});
      };
      face.normals[quarter] = static_cast<i16>(normal_index(corner(0), corner(1), corner(2)));
    }
    out_.faces.push_back(face);
  }

  void make_faces() {
    std::vector<const NewTriangle*> heirs(old_.size());
    for (const NewTriangle& triangle : new_) {
      if (triangle.kin >= 0) heirs[triangle.kin] = &triangle;
    }
    const bool is_related =
        std::any_of(heirs.begin(), heirs.end(), [](auto* heir) { return heir != nullptr; });
    std::size_t next = 0;
    for (const Face& old : before_.faces) {
      if (old.mode == face_mode::hidden) {
        if (is_related) out_.faces.push_back(old);
        continue;
      }
      const NewTriangle *first = heirs[next++], *second = old.corners == 4 ? heirs[next++] : nullptr;
      Face face = old;
      if (first != nullptr) {
        const bool is_quad = second != nullptr && second->points[0] == first->points[0] &&
                             second->points[1] == first->points[2];
        face.corners = is_quad ? 4 : 3;
        std::copy(first->points.begin(), first->points.end(), face.points.begin());
        if (is_quad) face.points[3] = std::exchange(second, nullptr)->points[2];
        add_face(face, &old);
      }
      if (second == nullptr) continue;
      face.corners = 3;
      face.uvs = {old.uvs[0], old.uvs[2], old.uvs[3]};
      std::copy(second->points.begin(), second->points.end(), face.points.begin());
      add_face(face, nullptr);
    }
    for (const NewTriangle& triangle : new_) {
      if (triangle.kin >= 0) continue;
      Face face = new_face(triangle);
      std::copy(triangle.points.begin(), triangle.points.end(), face.points.begin());
      add_face(face, nullptr);
    }
  }

  /// Only those that the edit left unused, so that an unedited model keeps its numbering.
  void drop_unused_points() {
    std::vector<int> numbers(out_.points.size(), 1);
    const auto mark = [&](const std::vector<Face>& faces, int keep) {
      for (const Face& face : faces) {
        for (int i = 0; i < face.corners; ++i) numbers[face.points[i]] = keep;
      }
    };
    mark(before_.faces, 0);
    mark(out_.faces, 1);
    std::vector<ModelPoint> kept;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (std::exchange(numbers[i], count_of(kept)) != 0) kept.push_back(out_.points[i]);
    }
    out_.points = std::move(kept);
    for (Face& face : out_.faces) {
      for (int i = 0; i < face.corners; ++i) face.points[i] = static_cast<i16>(numbers[face.points[i]]);
    }
  }

  void fit_box() {
    ObjectRecord& record = out_.record;
    for (int axis = 0; axis < 3; ++axis) {
      const auto [low, high] = std::minmax_element(out_.points.begin(), out_.points.end(),
                                                   [&](auto& a, auto& b) { return a[axis] < b[axis]; });
      const auto in_world = [&](const ModelPoint& point) {
        return static_cast<i16>(std::clamp(2 * (point[axis] * record.scale >> 8), -32768, 32767));
      };
      // A building stands at its offset less its box's corner, so the offset follows to leave it where it
      // was.
      if (record.footprints[0] != 0 && axis != 1)
        record.offset[axis] = static_cast<i16>(record.offset[axis] + in_world(*low) - record.box_min[axis]);
      record.box_min[axis] = in_world(*low);
      record.box_max[axis] = in_world(*high);
    }
  }

  const Model& before_;
  std::vector<ModelTriangle> old_;
  double unit_;
  int tile_shift_;
  std::vector<NewTriangle> new_;
  ImportedModel out_;
};

}  // namespace

ImportedModel import_model(std::span<const gltf::SceneTriangle> scene, const ModelBank& bank,
                           const Model& before, double unit, int tribe, bool keeps_points) {
  return ModelImporter(bank, before, unit, tribe).run(scene, keeps_points);
}

}  // namespace popt
