// The workbench's account of the edits: each is packed, or named with the reason.
#include "exporters/assets/common/workbench_state.hpp"
#include "exporters/files/content_digest.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

std::string digest_or_nothing(const std::string& path, const fs::path& location) {
  try {
    return content_digest(path, read_file(location));
  } catch (const Error&) {
    return "";
  }
}

}  // namespace

void Workbench::settle(const std::string& path, bool changed_the_game) {
  bool& settled = state_->settled[path];
  settled = settled || changed_the_game;
}

void Workbench::warn(const std::string& path, std::string message) {
  game.trace().problems.insert({spelling(path), std::move(message), Severity::warning});
}

void Workbench::refuse(const std::string& path, std::string message) {
  state_->failed.insert(path);
  game.trace().problems.insert({spelling(path), std::move(message)});
}

void Workbench::note(const std::string& path, std::string_view message) {
  notes.push_back(fmt::format("{}: {}", spelling(path), message));
}

void Workbench::note_moved_pixels(const std::string& path, i64 moved) {
  if (moved > 0 || edited(path))
    note(path, fmt::format("{} pixels moved to the nearest palette colour", moved));
}

std::string Workbench::copied_from(const std::string& folder) const {
  const std::string parent = folder_of(folder.substr(0, folder.size() - 1));
  const std::vector<std::string> outputs = outputs_in(parent);
  std::map<std::string, int> votes;
  for (const std::string& path : added_files(folder)) {
    const std::string digest = digest_or_nothing(path, state_->files.at(path).location);
    for (const std::string& output : outputs) {
      if (manifest.record(output)->digest == digest && output.ends_with(path.substr(folder.size() - 1)))
        ++votes[folder_of(output)];
    }
  }
  const auto most = std::ranges::max_element(votes, {}, [](const auto& entry) { return entry.second; });
  return most != votes.end() ? most->first : "";
}

void Workbench::close_account(const WayBack& way_back) {
  std::set<std::string> named, digests;
  for (const Problem& problem : game.trace().problems) named.insert(problem.file);
  for (const auto& [path, output] : manifest.outputs) digests.insert(output.digest);
  std::set<std::string> packed_folders;
  for (const std::string& path : packed_edits()) packed_folders.insert(folder_of(path));

  for (const auto& [path, file] : state_->files) {
    if (file.state == ExtractionFile::untouched || state_->failed.contains(path)) continue;
    const std::string is = file.state == ExtractionFile::edited ? "was edited" : "is new";
    const std::optional<std::string_view> instead = path.ends_with('/') ? std::nullopt : way_back(path);
    if (state_->settled.contains(path)) {
      if (!state_->settled.at(path) && !named.contains(file.spelling))
        warn(path, is + ", but changes no byte of the game's files");
    } else if (path.ends_with('/')) {
      warn(path,
           "is not packed, because another file has the same name but for letter case; keep one of them");
    } else if (instead && !instead->empty()) {
      // A folder that was copied to make a new asset brings the old one's renders along.
      const bool came_along =
          file.state == ExtractionFile::added && packed_folders.contains(folder_of(path)) &&
          outputs_in(folder_of(path)).empty() && digests.contains(digest_or_nothing(path, file.location));
      if (!came_along)
        warn(path, fmt::format("{}, but is not a file that can be packed; edit {} instead", is, *instead));
    } else if (manifest.leftovers.contains(path) && !has(path)) {
      warn(path,
           "was edited, but is left from a run whose options are not known; extract with those again, and "
           "pack");
    } else {
      std::vector<std::string> beside;
      for (const std::string& output : outputs_in(folder_of(path))) {
        if (output != path && folder_of(output) == folder_of(path))
          beside.push_back(output.substr(folder_of(path).size()));
      }
      warn(path, fmt::format("{}, but belongs to no asset that can be packed; save it over the file that it "
                             "is meant to replace{}",
                             is, suggestion(path.substr(folder_of(path).size()), beside)));
    }
  }

  std::map<std::string, std::vector<std::string>> gone;  // By folder.
  for (const auto& [path, output] : manifest.outputs) {
    if (!state_->files.contains(path) && !state_->settled.contains(path) && way_back(path) == "")
      gone[folder_of(path)].push_back(path);
  }
  for (const auto& [folder, paths] : gone) {
    warn(paths[0],
         fmt::format("is gone{}, which takes nothing out of the game; extracting again brings it back",
                     paths.size() > 1 ? fmt::format(", with {} more of its folder", paths.size() - 1) : ""));
  }
}

void Workbench::report_unpackable_edits() {
  close_account([](const std::string&) { return "the files that it is made from"; });
}

std::vector<std::string> Workbench::packed_edits() const {
  std::set<std::string> behind;
  for (const auto& [game_path, edits] : state_->edits_behind) {
    if (made.contains(game_path)) behind.insert(edits.begin(), edits.end());
  }
  std::vector<std::string> paths;
  for (const auto& [path, changed_the_game] : state_->settled) {
    if (changed_the_game && behind.contains(path)) paths.push_back(path);
  }
  return paths;
}

bool Workbench::has_changes() const {
  return std::ranges::any_of(
      state_->files, [](const auto& entry) { return entry.second.state != ExtractionFile::untouched; });
}

std::set<std::string> Workbench::edits_behind(const std::string& game_path) const {
  const auto found = state_->edits_behind.find(game_path);
  return found != state_->edits_behind.end() ? found->second : std::set<std::string>{};
}

bool Workbench::has_failed(const std::string& path) const { return state_->failed.contains(path); }

}  // namespace popt
