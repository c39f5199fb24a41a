#include "exporters/assets/models/model_import.hpp"
#include "exporters/assets/models/models.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

bool is_gltf_name(const std::string& path) {
  return lower_case(path).ends_with(".glb") || lower_case(path).ends_with(".gltf");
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
  BankPacker(Workbench& bench, std::string folder, int number)
      : bench_(bench), folder_(std::move(folder)), number_(number) {}

  void pack() {
    std::vector<std::string> paths;
    for (const std::string& path : bench_.outputs_in(folder_)) {
      if (known_.empty() || bench_.manifest.outputs.at(path).kind == "model") known_ = path;
      if (is_gltf_name(path) && bench_.wanted(path)) paths.push_back(path);
    }
    for (const std::string& path : bench_.added_files(folder_)) {
      if (is_gltf_name(path)) paths.push_back(path);
    }
    if (paths.empty()) return;
    open_original();
    // Those with no number go last, into slots after all the others.
    std::stable_partition(paths.begin(), paths.end(),
                          [&](const std::string& path) { return slot_in_name(path) >= 0; });
    for (const std::string& path : paths)
      bench_.game.attempt([&] { bench_.read(path, [&](ByteView bytes) { import(path, bytes); }); });
    update_morph_keys();
    if (!imported_.empty()) blame_file(folder_, [&] { write(); });
  }

 private:
  std::string file_name(std::string_view prefix) const { return fmt::format("{}0-{}.dat", prefix, number_); }
  int slot_in_name(const std::string& path) const {
    const GameFile named{.name = path.substr(folder_.size())};
    return named.name[0] >= '0' && named.name[0] <= '9' ? named.number() : -1;
  }

  void open_original() {
    const GameFile* objects = bench_.original(file_name("objs"), bench_.source(known_, file_name("objs")));
    files_ = load_object_files(bench_.game, number_, objects);
    bank_ = &load_bank(bench_.game, number_, objects);
  }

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

  void import(const std::string& path, ByteView bytes) {
    const bool is_added = !bench_.manifest.outputs.contains(path);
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

    const auto scene = gltf::read_triangles(bytes, bench_.request.extraction / path_from(folder_));
    ImportedModel model =
        import_model(scene, *bank_, old, options.scale, options.tribe, morph_through(slot) != nullptr);
    check_morphs_still_fit(slot, model);
    bool changed = model.faces != old.faces || model.points != old.points;
    for (std::size_t k = 0; old.morph && k < model.keys.size(); ++k)
      changed = changed || model.keys[k] != before(old.morph->keys[k].slot).points;
    if (!changed && (!bench_.request.all || imported_.contains(slot))) return;
    if (changed && !changed_.insert(slot).second)
      fail("expected one edited file for slot {}, found two; the first is used", slot);
    imported_[slot] = std::move(model);
    if (changed)
      bench_.notes.push_back(fmt::format("{}: slot {}, with {} faces and {} points", path, slot,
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
  ObjectBank files_;
  const ModelBank* bank_ = nullptr;
  const Model nothing_;
  std::map<int, ImportedModel> imported_;
  std::set<int> changed_;
};

}  // namespace

void pack_models(Workbench& bench) {
  for (const std::string& folder : bench.folders("models")) {
    const int number = GameFile{.name = folder}.number();
    if (number >= 0) bench.game.attempt([&] { BankPacker(bench, folder, number).pack(); });
  }
}

}  // namespace popt
