#include "exporters/assets/common/plan.hpp"

#include "exporters/assets/common/kind.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/gltf/document.hpp"
#include "exporters/files/png_memo.hpp"
#include "exporters/files/thumbnail.hpp"
#include "formats/text.hpp"
#include "lib/game/theme.hpp"

namespace popt {

Plan::Plan(const Install& install, ExtractOptions chosen, std::span<const AssetKind* const> kinds)
    : options(std::move(chosen)), game(install), pngs_(std::make_shared<PngMemo>(options.compression)) {
  for (const AssetKind* kind : kinds) {
    if (kind->plan != nullptr && options.may_select(kind->folder)) kind->plan(*this);
  }
}

std::vector<const GameFile*> Plan::inputs(Format format) const {
  std::vector<const GameFile*> files;
  for (const GameFile& file : game.install().files()) {
    if (file.selected && file.format() == format) files.push_back(&file);
  }
  // Shallow files first, so that a backup in a subfolder does not take the plain name.
  std::stable_sort(files.begin(), files.end(), [](auto* a, auto* b) {
    const auto rank = [](const GameFile* file) {
      return std::pair(file->input, std::count(file->path.begin(), file->path.end(), '/'));
    };
    return rank(a) < rank(b);
  });
  return files;
}

const GameFile* Plan::input(std::string_view name) const {
  const GameFile* file = game.install().find(name);
  return file != nullptr && file->selected ? file : nullptr;
}

std::string Plan::claim(std::string_view folder, const GameFile& file, std::string stem) {
  if (stem.empty()) stem = file.stem();
  for (char& c : stem) {
    if (static_cast<u8>(c) < ' ' || std::string_view("<>:\"\\|?*#%.,").find(c) != std::string_view::npos)
      c = '_';
  }
#ifdef _WIN32
  // These name devices there, and a blank at the end is dropped.
  if (stem.ends_with(' ') ||
      std::ranges::any_of(std::array{"con", "prn", "aux", "nul", "com[0-9]", "lpt[0-9]"},
                          [&](const char* name) { return glob_matches(name, stem); }))
    stem += '_';
#endif
  const std::string plain = fmt::format("{}/{}", folder, stem);
  std::string path = plain;
  for (int n = 2; !claimed_.emplace(path, &file).second; ++n) path = fmt::format("{}~{}", plain, n);
  return path;
}

bool Plan::has_outputs_of(const GameFile& file) const { return shown_.contains(&file); }

char Plan::theme(Game& from) const { return options.theme != 0 ? options.theme : default_theme(from); }

void Plan::add(Job job) {
  std::erase_if(job, [&](const Output& output) { return !options.selects(output.path); });
  for (const Output& output : job) {
    const auto claim =
        claimed_.find(output.path.substr(0, output.path.find_first_of("/.", output.path.find('/') + 1)));
    if (claim != claimed_.end()) shown_.insert(claim->second);
  }
  if (!job.empty()) jobs.push_back(std::move(job));
}

void Plan::add_copy(std::string_view folder, std::string kind, const GameFile& file) {
  const std::string path = claim(folder, file) + file.name.substr(file.stem().size());
  add({{path, std::move(kind), [=, &file](Game& from) {
          return from.parse(file, [&](const Bytes& bytes) { return copied_product(path, bytes); });
        }}});
}

Output Plan::png(std::string path, std::string kind, Maker<Picture> make, Settings settings) const {
  return {std::move(path), std::move(kind),
          [this, make = std::move(make)](Game& from) { return pngs_->encode(make(from)); },
          std::move(settings)};
}

Job Plan::png_and_thumbnail(const std::string& path, std::string kind, Maker<Picture> make,
                            const Settings& settings) const {
  const Shared<Picture> picture(std::move(make));
  return {{path, std::move(kind), [=, this](Game& from) { return pngs_->encode(picture(from)); }, settings},
          thumbnail(path, picture, settings)};
}

Output Plan::thumbnail(const std::string& path, const Shared<Picture>& picture,
                       const Settings& settings) const {
  return png(
      thumbnail_path(path), "thumbnail", [=](Game& from) { return thumbnail_of(picture(from)); }, settings);
}

void Plan::add_gltf(Job& job, const std::string& stem, const std::string& kind,
                    const Maker<gltf::Document>& make, const Settings& settings,
                    const std::optional<Shared<Product>>& encoded) {
  if (!options.text_gltf) {
    job.push_back({stem + ".glb", kind,
                   [=, this](Game& from) {
                     const gltf::Document document = make(from);
                     return gltf::encode_glb(document, *pngs_, encoded ? &(*encoded)(from) : nullptr);
                   },
                   settings});
    return;
  }
  const Shared<gltf::Document> document(make);
  job.push_back(
      {stem + ".gltf", kind, [=](Game& from) { return gltf::encode_text(document(from)); }, settings});
  // Which pictures it needs is known only once it is built. That copy is dropped, to keep memory flat.
  game.attempt([&] {
    const gltf::Document preview = make(game);
    for (std::size_t i = 0; i < preview.images.size(); ++i) {
      if (preview.images[i].picture.data.empty()) continue;
      job.push_back(png(
          stem.substr(0, stem.rfind('/') + 1) + preview.images[i].name, "texture",
          [=](Game& from) { return document(from).images.at(i).picture; }, settings));
    }
  });
}

}  // namespace popt
