#include "exporters/assets/common/workbench.hpp"

#include "exporters/files/content_digest.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {

std::string file_name_of(const InputRecord& input) {
  return lower_case(input.path.substr(input.path.find_last_of("/\\:") + 1));
}

Workbench::Workbench(const PackRequest& asked, const Install& install, Manifest extracted)
    : request(asked), manifest(std::move(extracted)), game(install) {}

std::set<std::string> Workbench::folders(const std::string& parent) const {
  std::set<std::string> found;
  for (const auto& [path, output] : manifest.outputs) {
    const std::size_t end = path.find('/', parent.size() + 1);
    if (path.starts_with(parent + "/") && end != std::string::npos) found.insert(path.substr(0, end + 1));
  }
  return found;
}

std::vector<std::string> Workbench::outputs_in(const std::string& folder) const {
  std::vector<std::string> paths;
  for (auto it = manifest.outputs.lower_bound(folder);
       it != manifest.outputs.end() && it->first.starts_with(folder); ++it)
    paths.push_back(it->first);
  return paths;
}

std::vector<std::string> Workbench::added_files(const std::string& folder) const {
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::directory_iterator it(request.extraction / path_from(folder), error), end; !error && it != end;
       it.increment(error)) {
    const std::string name = path_text(it->path().filename()), path = folder + name;
    if (!name.starts_with('.') && !manifest.outputs.contains(path) && !manifest.leftovers.contains(path))
      paths.push_back(path);
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

bool Workbench::has(const std::string& path) const {
  std::error_code error;
  return manifest.outputs.contains(path) && fs::exists(request.extraction / path_from(path), error);
}

bool Workbench::edited(const std::string& path) {
  const auto [entry, is_new] = edited_.try_emplace(path);
  if (is_new)
    entry->second = has(path) && stored_digest(request.extraction, path) != manifest.outputs.at(path).digest;
  return entry->second;
}

void Workbench::report_unpackable_edits() {
  std::error_code error;
  const auto extracted_at = fs::last_write_time(request.extraction / manifest_name, error);
  for (const auto& [path, output] : manifest.outputs) {
    // Decoding every land texture to look for an edit that cannot be used is not worth the seconds.
    if (edited_.contains(path) ||
        fs::last_write_time(request.extraction / path_from(path), error) < extracted_at || !edited(path))
      continue;
    game.trace().problems.insert(
        {path, "was edited, but is not a file that can be packed; the edit is left out", Severity::warning});
  }
}

ExtractOptions Workbench::options_of(const std::string& path) const {
  return manifest.outputs.contains(path) ? ExtractOptions::from(manifest.outputs.at(path).settings)
                                         : manifest.options;
}

const InputRecord* Workbench::source(const std::string& path, std::string_view name_or_format) const {
  if (!manifest.outputs.contains(path)) return nullptr;
  for (const std::string& name : manifest.outputs.at(path).sources) {
    const auto input = manifest.inputs.find(name);
    if (input != manifest.inputs.end() &&
        (input->second.format == name_or_format || file_name_of(input->second) == name_or_format))
      return &input->second;
  }
  return nullptr;
}

const GameFile* Workbench::original(const std::string& name, const InputRecord* extracted) {
  for (const GameFile* file : game.install().named(name)) {
    if (extracted != nullptr && game.install().digest(*file) == extracted->digest) return file;
  }
  const GameFile* file = game.install().find(name);
  if (file != nullptr && extracted != nullptr) {
    game.trace().problems.insert(
        {extracted->path,
         "expected the file that was extracted under --game, found another of its name, which supplies "
         "what the export does not hold; for a mod, give both: --game MOD --game BASE",
         Severity::warning});
  }
  return file;
}

void Workbench::add(const std::string& path, Bytes bytes, const InputRecord* extracted) {
  if (!request.all && extracted != nullptr && digest_of(bytes) == extracted->digest) return;
  if (!made.emplace(path, std::move(bytes)).second)
    throw FileError(path, "expected one export of this name to be packed, found two; the first is used");
}

void Workbench::note_moved_pixels(const std::string& path, i64 moved) {
  if (moved > 0 || edited(path))
    notes.push_back(fmt::format("{}: {} pixels moved to the nearest palette colour", path, moved));
}

}  // namespace popt
