#include "exporters/assets/models/model_import.hpp"
#include "exporters/assets/models/models.hpp"
#include "exporters/assets/models/shape_keys.hpp"
#include "exporters/files/picture_reader.hpp"
#include "formats/text.hpp"
#include "lib/scene/atlas.hpp"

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
            if (bench_.wanted(path))
              bench_.attempt(path, [&] { bench_.read(path, [&](ByteView bytes) { import(path, bytes); }); });
          }
          update_morph_keys();
          if (!imported_.empty()) write();
        },
        bench_.outputs_in(folder_));
  }

 private:
  std::string file_name(std::string_view prefix) const { return fmt::format("{}0-{}.dat", prefix, number_); }
  /// "107-hut.glb" and "107.glb" name a slot, and "3d-cube.glb" does not.
  int slot_in_name(const std::string& path) const {
    const GameFile named{.name = path.substr(folder_.size())};
    const std::size_t digits = named.name.find_first_not_of("0123456789");
    const bool is_number = digits > 0 && (named.name[digits] < 'a' || named.name[digits] > 'z');
    return is_number ? named.number() : -1;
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

  void warn_of_other_pictures(const std::string& path, gltf::Source& source, const gltf::Scene& scene,
                              const ExtractOptions& options) {
    const Theme theme(bench_.game, options.theme != 0 ? options.theme : default_theme(bench_.game));
    std::set<int> images;
    for (const gltf::SceneMaterial& material : scene.materials) images.insert(material.image);
    images.erase(-1);
    for (const int image : images) {
      const Image<Rgba> shown = parse_picture(source.image_bytes(source.list("images")[image])).to_rgba();
      const Image<Rgba> atlas = load_atlas(theme, options.tribe).picture(index_range()).to_rgba();
      const auto same = [](Rgba a, Rgba b) { return a.a == 0 || a == b; };
      if (shown.size() != atlas.size() || !std::ranges::equal(shown.pixels, atlas.pixels, same))
        bench_.warn(path, "its picture is not the atlas, and is left out; edit a theme's atlas.png instead");
    }
  }

  void import(const std::string& path, ByteView bytes) {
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

    gltf::Source source(bytes, [&](const std::string& name) { return bench_.read_beside(path, name); });
    gltf::Scene scene = gltf::read_scene(source);
    for (const std::string& part : scene.left_out) bench_.warn(path, "a model has no place for " + part);
    for (std::string& message : match_shape_keys(scene, old.morph ? count_of(old.morph->keys) : 0))
      bench_.warn(path, std::move(message));
    if (bench_.changed(path)) warn_of_other_pictures(path, source, scene, options);
    ImportedModel model = import_model(scene.triangles, *bank_, old, options.scale, options.tribe,
                                       morph_through(slot) != nullptr);
    check_morphs_still_fit(slot, model);
    bool changed = model.faces != old.faces || model.points != old.points;
    for (std::size_t k = 0; old.morph && k < model.keys.size(); ++k)
      changed = changed || model.keys[k] != before(old.morph->keys[k].slot).points;
    bench_.settle(path, changed);
    // A model that was saved in the other form of glTF, or under another name, has not gone.
    for (const std::string& other : is_added ? bench_.outputs_in(folder_) : std::vector<std::string>{}) {
      if (!bench_.has(other) && slot_in_name(other) == slot) bench_.settle(other, true);
    }
    if (!changed && (!bench_.request.all || imported_.contains(slot))) return;
    if (changed && !changed_.insert(slot).second)
      fail("expected one edited file for slot {}, found two; the first is used", slot);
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
    if (folder == fmt::format("models/bank{}/", number)) BankPacker(bench, folder, number).pack();
  }
}

}  // namespace popt
