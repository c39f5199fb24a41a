#include "lib/game/folders.hpp"

#include "formats/text.hpp"
#include "lib/game/install.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

/// A `--game` may be someone's whole home, so the search for an install under it is bounded.
constexpr int deepest_install = 5, most_folders_searched = 4000;

/// How many of the game's files are in a folder and its usual subfolders. The other subfolders are listed.
int count_game_files(const fs::path& folder, std::vector<fs::path>& others, int depth = 0) {
  int count = 0;
  for (const Listed& entry : list_folder(folder)) {
    const std::string name = lower_case(entry.name);
    if (name.starts_with('.') || name == "__macosx") continue;
    if (entry.kind != Entry::folder) {
      const Format format = file_type_by_name(name).format;
      // These few have names that any folder might hold.
      const bool telling = format != Format::unknown && format != Format::listed && format != Format::text &&
                           format != Format::version_stamp;
      count += telling ? 1 : 0;
    } else if (is_game_subfolder(entry.path) && depth < 2) {
      count += count_game_files(entry.path, others, depth + 1);
    } else {
      others.push_back(entry.path);
    }
  }
  return count;
}

}  // namespace

bool is_game_subfolder(const fs::path& folder) {
  const std::string name = lower_case(path_text(folder.filename()));
  constexpr std::string_view usual[] = {"data",  "levels", "objects", "language",
                                        "sound", "save",   "fenew",   "d3d"};
  return std::find(std::begin(usual), std::end(usual), name) != std::end(usual);
}

fs::path game_root(fs::path folder) {
  while (is_game_subfolder(folder)) folder = folder.parent_path();
  return folder;
}

std::vector<fs::path> games_under(const fs::path& folder) {
  std::vector<fs::path> level{folder};
  std::set<std::pair<int, fs::path>> found;
  for (int depth = 0, searched = 0; depth <= deepest_install && found.empty(); ++depth) {
    std::sort(level.begin(), level.end());
    for (const fs::path& candidate : std::exchange(level, {})) {
      if (++searched > most_folders_searched || is_extraction(candidate)) continue;
      if (const int count = count_game_files(candidate, level); count > 0) found.emplace(-count, candidate);
    }
  }
  std::vector<fs::path> games;
  games.reserve(found.size());
  for (const auto& entry : found) games.push_back(entry.second);
  return games;
}

bool in_same_game(const GameFile& a, const GameFile& b) {
  return game_root(path_from(a.folder).parent_path()) == game_root(path_from(b.folder).parent_path());
}

bool is_extraction(const fs::path& folder) {
  if (entry_at(folder / journal_name) == Entry::file) return true;
  if (entry_at(folder / "manifest.json") != Entry::file) return false;
  try {
    if (decode_text_file(read_file(folder / "manifest.json")).find("\"popt-extract") == std::string::npos)
      return false;
  } catch (const Error&) {
    return false;
  }
  bool has_game_files = false;
  walk_files(folder, 1, [&](const Listed& file, const std::string&) {
    has_game_files = has_game_files || lower_case(file.name).ends_with(".dat");
  });
  return !has_game_files;
}

fs::path without_wrapper(fs::path folder) {
  for (;;) {
    std::vector<Listed> entries = list_folder(folder);
    std::erase_if(
        entries, [](const Listed& entry) { return entry.name.starts_with('.') || entry.name == "__MACOSX"; });
    if (entries.size() != 1 || entries[0].kind != Entry::folder || is_game_subfolder(entries[0].path))
      return folder;
    folder = entries[0].path;
  }
}

}  // namespace popt
