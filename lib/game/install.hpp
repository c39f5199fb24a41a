#pragma once

#include <map>
#include <mutex>
#include <set>

#include "lib/game/catalog.hpp"
#include "lib/game/problem.hpp"
#include "lib/support/system.hpp"

namespace popt {

struct GameFile {
  fs::path location;
  /// Relative to the folder it was found under. Companions from elsewhere start with `@folder/` or `@game/`.
  std::string path;
  std::string name;    ///< Lower case.
  std::string folder;  ///< Absolute and lower case, so that folders differing only in case are one.
  u64 size = 0;
  const FileType* type = nullptr;
  int layer = 0;          ///< Lower layers hide higher ones.
  int input = 0;          ///< Which PATH it is under. Where two have a file of one name, the earlier wins.
  bool selected = false;  ///< Named by PATH, and so to be extracted; otherwise only a companion.

  Format format() const { return type->format; }
  /// The first number in its name, or -1.
  int number() const;
  std::string stem() const { return name.substr(0, name.rfind('.')); }
};

/// Whether two files are in one game or mod: beside each other, or in its usual subfolders.
bool in_same_game(const GameFile& a, const GameFile& b);

struct InstallPaths {
  std::vector<fs::path> inputs;  ///< Folders, .zip files or single files to extract.
  std::vector<fs::path> games;   ///< The installs under them; the first wins.
  fs::path skip = {};            ///< The output folder, which is never an input.
  /// The inputs are one game, as if each were copied over those after it. Otherwise each has outputs of its
  /// own.
  bool overlaid = false;
};

/// Whether this tool made the folder. A mod may have a `manifest.json` of its own, or keep ours beside its
/// files.
bool is_extraction(const fs::path& folder);

/// The files of a run, in layers: the inputs, the game folders they sit in, then the base games.
/// Safe to share between threads.
class Install {
 public:
  /// Throws `UsageError` if a path does not exist.
  explicit Install(const InstallPaths& paths);

  /// Sorted by layer, input and path.
  const std::vector<GameFile>& files() const { return files_; }
  /// Folders that could not be listed, and doubts about a `--game`.
  const std::vector<Problem>& problems() const { return problems_; }
  bool has_base_game() const { return has_base_game_; }

  /// Every file of this lower-case name.
  std::span<const GameFile* const> named(std::string_view name) const;
  /// The one that wins: beside `near`, else in the lowest layer, there closest to `near` and in its usual
  /// folder.
  const GameFile* find(std::string_view name, const GameFile* near = nullptr) const;
  const GameFile* at_path(std::string_view path) const;

  Bytes read(const GameFile& file) const;
  /// Empty if the file cannot be read, or is too large to be.
  std::string digest(const GameFile& file) const;

 private:
  struct Scan;
  /// For a .zip, where its mod starts.
  fs::path enter(const fs::path& path);
  void scan_folder(Scan& scan, const fs::path& folder, const std::string& prefix, int depth);
  void add_games(Scan& scan, const std::vector<fs::path>& own, const std::vector<fs::path>& given);
  void add_file(Scan& scan, const fs::path& location, const std::string& path);

  std::vector<GameFile> files_;
  std::vector<Problem> problems_;
  std::map<std::string, std::vector<const GameFile*>, std::less<>> by_name_;
  bool has_base_game_ = false;
  mutable std::mutex mutex_;
  mutable std::map<const GameFile*, std::string> digests_;
};

}  // namespace popt
