#include "exporters/assets/common/extraction_files.hpp"

#include "formats/text.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

bool is_clutter(const std::string& name) {
  return name.starts_with('.') || name == "thumbs.db" || name == "desktop.ini" || name == "__macosx" ||
         !name_behind_temporary(name).empty();
}

struct Lister {
  const fs::path& skip;
  std::set<Problem>& problems;
  std::vector<ExtractionFile> files = {};
  std::set<fs::path> seen = {};

  void list(const fs::path& folder, const std::string& prefix, int depth) {
    std::error_code error;
    const fs::path real = real_path(folder);
    if ((depth > 0 && real == skip) || !seen.insert(real).second) return;
    if (depth > limits::folder_depth) error = std::make_error_code(std::errc::filename_too_long);
    for (const Listed& entry : error ? std::vector<Listed>{} : list_folder(folder, error)) {
      if (is_clutter(lower_case(entry.name)) || (depth == 0 && entry.name == manifest_name)) continue;
      if (entry.kind == Entry::folder) list(entry.path, prefix + entry.name + "/", depth + 1);
      if (entry.kind == Entry::file &&
          (entry.name != path_text(skip.filename()) || real != skip.parent_path()))
        files.push_back({entry.path, prefix + entry.name});
    }
    if (error)
      problems.insert(
          {prefix.empty() ? "." : prefix, "expected a readable folder, found: " + reason_for(error)});
  }
};

void stand_in_for_pngs(std::map<std::string, ExtractionFile>& files, const Manifest& manifest) {
  for (auto it = files.begin(); it != files.end();) {
    const std::string& path = it->first;
    const bool other_format = path.ends_with(".jpg") || path.ends_with(".jpeg") || path.ends_with(".bmp");
    const std::string png = path.substr(0, path.rfind('.')) + ".png";
    if (!other_format || it->second.state != ExtractionFile::added ||
        (files.contains(png) && files.at(png).state != ExtractionFile::untouched)) {
      ++it;
      continue;
    }
    if (manifest.record(png) != nullptr) it->second.state = ExtractionFile::edited;
    files[png] = it->second;
    it = files.erase(it);
  }
}

}  // namespace

std::map<std::string, ExtractionFile> list_extraction(const fs::path& folder, const Manifest& manifest,
                                                      const fs::path& skip, std::set<Problem>& problems) {
  const fs::path skipped = real_path(skip);
  Lister lister{skipped, problems};
  lister.list(folder, "", 0);
  // Of two that differ only in case, the one in lower case sorts last. It is the output.
  std::ranges::sort(lister.files, std::greater(), &ExtractionFile::spelling);
  std::map<std::string, ExtractionFile> files;
  std::vector<std::pair<const std::string, ExtractionFile>*> entries;
  for (ExtractionFile& file : lister.files) {
    const std::string lower = lower_case(file.spelling),
                      key = files.contains(lower) ? file.spelling + "/" : lower;
    entries.push_back(&*files.emplace(key, std::move(file)).first);
  }
  parallel_for(count_of(entries), [&](int i) {
    auto& [path, file] = *entries[i];
    const OutputRecord* record = manifest.record(path);
    if (record == nullptr && !manifest.leftovers.contains(path)) return;
    const bool held =
        record != nullptr
            ? record->is_held_by(file.location)
            : OutputRecord{.path = path, .digest = manifest.leftovers.at(path)}.is_held_by(file.location);
    file.state = held ? ExtractionFile::untouched : ExtractionFile::edited;
  });
  stand_in_for_pngs(files, manifest);
  return files;
}

}  // namespace popt
