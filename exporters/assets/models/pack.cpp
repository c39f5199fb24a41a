#include "exporters/assets/models/model_import.hpp"
#include "exporters/assets/models/models.hpp"
#include "exporters/assets/models/repainted_tiles.hpp"
#include "exporters/assets/models/tile_stock.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

/// "107-hut.glb" and "107.glb" name a slot, and "3d-cube.glb" does not.
int slot_in_name(const std::string& path) {
  const GameFile named{.name = path.substr(path.rfind('/') + 1)};
  const std::size_t digits = named.name.find_first_not_of("0123456789");
  const bool is_number = digits > 0 && (named.name[digits] < 'a' || named.name[digits] > 'z');
  return is_number ? named.number() : -1;
}

/// Its longest side, in cells.
double size_of(const std::vector<ModelPoint>& points, const ObjectRecord& record) {
  int longest = 0;
  for (int axis = 0; axis < 3 && !points.empty(); ++axis) {
    const auto [low, high] =
        std::ranges::minmax_element(points, {}, [&](const ModelPoint& point) { return point[axis]; });
    longest = std::max(longest, (*high)[axis] - (*low)[axis]);
  }
  return longest * (record.scale / 65536.0);
}

/// Puts an object's items where its old ones were if they fit and no other object uses those, or else at the
/// end.
template <class T>
void store_items(ObjectBank& files, int slot, const std::vector<T>& items, std::vector<T>& all,
                 u32 ObjectRecord::*first, u32 ObjectRecord::*end, i16 ObjectRecord::*count,
                 std::size_t room) {
  ObjectRecord& object = files.objects[slot];
  const bool shared = std::any_of(files.objects.begin(), files.objects.end(), [&](const ObjectRecord& other) {
    return &other != &object && other.face_count != 0 && other.*first < object.*first + room &&
           object.*first < i64{other.*first} + other.*count;
  });
  if (items.size() > room || shared) {
    object.*first = static_cast<u32>(all.size() + 1);
    all.resize(all.size() + items.size());
  }
  std::copy(items.begin(), items.end(), all.begin() + (object.*first - 1));
  object.*count = static_cast<i16>(items.size());
  object.*end = object.*first + static_cast<u32>(items.size());
}

class BankPacker {
 public:
  BankPacker(Workbench& bench, std::string folder, int number, std::optional<TileStock>& stock)
      : bench_(bench), folder_(std::move(folder)), number_(number), stock_(stock) {}

  void pack() {
    std::vector<std::string> paths = bench_.files_in(folder_);
    std::erase_if(paths, [](const std::string& path) { return !is_gltf_name(path); });
    for (const std::string& path : bench_.outputs_in(folder_)) {
      if (known_.empty() || (is_gltf_name(path) && bench_.manifest.outputs.contains(path))) known_ = path;
    }
    // Those with no number go last, into slots after all the others.
    std::stable_partition(paths.begin(), paths.end(),
                          [&](const std::string& path) { return slot_in_name(path) >= 0; });
    bench_.pack_asset(
        paths,
        [&] {
          files_ = load_object_files(bench_.game, number_, nullptr);
          bank_ = &load_bank(bench_.game, number_);
          for (const std::string& path : paths) {
            if (bench_.wanted(path)) bench_.attempt(path, [&] { import(path); });
          }
          update_morph_keys();
          if (!imported_.empty()) write();
        },
        bench_.outputs_in(folder_));
  }

 private:
  std::string file_name(std::string_view prefix) const { return fmt::format("{}0-{}.dat", prefix, number_); }
  const Model& before(int slot) const {
    return slot < count_of(bank_->models) ? bank_->models[slot] : nothing_;
  }

  /// The model whose morph has this slot as a key, or null.
  const Model* morph_through(int slot, int besides = -1) const {
    for (const Model& model : bank_->models) {
      if (!model.morph || model.slot == besides) continue;
      if (std::any_of(model.morph->keys.begin(), model.morph->keys.end(),
                      [&](const Morph::Key& key) { return key.slot == slot; }))
        return &model;
    }
    return nullptr;
  }

  void check_morphs_still_fit(int slot, const ImportedModel& model) const {
    const Model& old = before(slot);
    if (model.points.size() == old.points.size()) return;
    std::vector<int> resized{slot};
    for (std::size_t k = 0; old.morph && k < old.morph->keys.size(); ++k)
      resized.push_back(old.morph->keys[k].slot);
    for (const int other : resized) {
      if (const Model* user = morph_through(other, slot)) {
        fail(
            "expected its {} points, which the morph of slot {} relies on, found {}; move vertices but do "
            "not add or separate any",
            old.points.size(), user->slot, model.points.size());
      }
    }
  }

  /// The game's own limits are unknown, so its own models are all that there is to go by.
  void warn_of_excess(const std::string& path, const ImportedModel& model, const Model& old) {
    double largest = 0;
    int heaviest = 0;
    for (const Model& other : bank_->models) {
      if (!other.is_drawable()) continue;
      largest = std::max(largest, size_of(other.points, other.record));
      heaviest = std::max(heaviest, count_of(other.faces));
    }
    const double size = size_of(model.points, model.record);
    if (largest > 0 && size > 1.5 * largest) {
      const std::string like_old =
          old.is_drawable() ? fmt::format(", or by {:.2g} to be as large as the one that it replaces",
                                          size_of(old.points, old.record) / size)
                            : "";
      bench_.warn(
          path,
          fmt::format(
              "is {:.1f} cells across, and the bank's largest model {:.1f}; scale it by {:.2g} to fit{}",
              size, largest, largest / size, like_old));
    }
    if (heaviest > 0 && count_of(model.faces) > 2 * heaviest) {
      bench_.warn(path, fmt::format("has {} faces, and the bank's heaviest model {}, so the game may not "
                                    "cope; decimate it to a ratio of {:.2g} to fit",
                                    model.faces.size(), heaviest,
                                    heaviest / static_cast<double>(model.faces.size())));
    }
  }

  TileStock& stock() {
    return stock_ ? *stock_ : stock_.emplace(bench_, [](const std::string& path) {
      return std::pair(GameFile{.name = path.substr(0, path.rfind('/'))}.number(), slot_in_name(path));
    });
  }

  void import(const std::string& path) {
    const bool is_added = bench_.is_added(path);
    int slot = slot_in_name(path);
    if (slot < 0)
      slot = std::max(count_of(bank_->models), imported_.empty() ? 0 : imported_.rbegin()->first + 1);
    if (slot >= limits::bank_objects)
      fail("expected a slot below {} at the start of its name, found {}", limits::bank_objects, slot);
    const Model& old = before(slot);
    const ExtractOptions options = bench_.options_of(is_added ? known_ : path);
    if (!is_added && old.has_stages && options.stage != finished_stage)
      fail("expected the finished building, found one exported with --stage {}; extract it again without",
           options.stage);

    const ModelFile file = read_model_file(bench_, path, old.morph ? count_of(old.morph->keys) : 0);
    for (const std::string& message : file.warnings) bench_.warn(path, message);
    const TileStock::Offer own = file.own.triangles.empty() ? TileStock::Offer{} : stock().offer(file);
    std::vector<gltf::SceneTriangle> triangles = file.scene.triangles;
    triangles.insert(triangles.end(), own.triangles.begin(), own.triangles.end());
    ImportedModel model =
        import_model(triangles, *bank_, old, options.scale, options.tribe, morph_through(slot) != nullptr);
    check_morphs_still_fit(slot, model);
    bool changed = model.faces != old.faces || model.points != old.points;
    for (std::size_t k = 0; old.morph && k < model.keys.size(); ++k)
      changed = changed || model.keys[k] != before(old.morph->keys[k].slot).points;
    bench_.settle(path, changed);
    // A model that was saved in the other form of glTF, or under another name, has not gone.
    for (const std::string& other : is_added ? bench_.outputs_in(folder_) : std::vector<std::string>{}) {
      if (!bench_.has(other) && slot_in_name(other) == slot) bench_.settle(other, true);
    }
    if (changed && changed_.contains(slot))
      fail("expected one edited file for slot {}, found two; the first is used", slot);
    if (bench_.changed(path)) import_repainted_tiles(bench_, path, file, old, options);
    if (!own.triangles.empty()) stock().take(path, file, own);
    if (!changed && (!bench_.request.all || imported_.contains(slot))) return;
    if (changed) {
      changed_.insert(slot);
      warn_of_excess(path, model, old);
    }
    imported_[slot] = std::move(model);
    if (changed)
      bench_.note(path, fmt::format("slot {}, with {} faces and {} points", slot,
                                    imported_[slot].faces.size(), imported_[slot].points.size()));
  }

  /// A key may be a model with edits of its own, so only the points that its morph's edit changed are carried
  /// over.
  void update_morph_keys() {
    for (const int base : changed_) {
      const std::optional<Morph>& morph = before(base).morph;
      for (std::size_t k = 0; morph && k < morph->keys.size(); ++k) {
        const Model& key = before(morph->keys[k].slot);
        const std::vector<ModelPoint> points = imported_.at(base).keys[k];
        if (points == key.points) continue;
        std::vector<ModelPoint>& target =
            imported_.try_emplace(key.slot, ImportedModel{key.record, key.faces, key.points})
                .first->second.points;
        target.resize(points.size());
        for (std::size_t i = 0; i < points.size(); ++i) {
          if (i >= key.points.size() || points[i] != key.points[i]) target[i] = points[i];
        }
      }
    }
  }

  void write() {
    files_.objects.resize(std::max(count_of(files_.objects), imported_.rbegin()->first + 1), {.scale = 0});
    for (const auto& [slot, model] : imported_) {
      files_.objects[slot] = model.record;
      store_items(files_, slot, model.faces, files_.faces, &ObjectRecord::first_face, &ObjectRecord::end_face,
                  &ObjectRecord::face_count, before(slot).faces.size());
      store_items(files_, slot, model.points, files_.points, &ObjectRecord::first_point,
                  &ObjectRecord::end_point, &ObjectRecord::point_count, before(slot).points.size());
    }
    if (count_of(files_.faces) > limits::bank_faces || count_of(files_.points) > limits::bank_points) {
      fail("expected at most {} faces and {} points in a bank, found {} and {}", limits::bank_faces,
           limits::bank_points, files_.faces.size(), files_.points.size());
    }
    // The three belong together, so a mod has all of them even if one is unchanged.
    bench_.add("objects/" + file_name("objs"), encode_objects(files_.objects));
    bench_.add("objects/" + file_name("facs"), encode_faces(files_.faces));
    bench_.add("objects/" + file_name("pnts"), encode_points(files_.points));
  }

  Workbench& bench_;
  std::string folder_, known_;
  int number_;
  std::optional<TileStock>& stock_;  ///< Made when the first mesh needs it.
  ObjectBank files_;
  const ModelBank* bank_ = nullptr;
  const Model nothing_;
  std::map<int, ImportedModel> imported_;
  std::set<int> changed_;
};

}  // namespace

void pack_models(Workbench& bench) {
  std::optional<TileStock> stock;
  for (const std::string& folder : bench.folders("models")) {
    const int number = GameFile{.name = folder}.number();
    if (folder == fmt::format("models/bank{}/", number)) BankPacker(bench, folder, number, stock).pack();
  }
}

}  // namespace popt
