#pragma once

#include "exporters/assets/common/records.hpp"
#include "exporters/files/json.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// What the importers share: the extraction with its manifest, the game under it, and the files made so far.
///
/// It also keeps the account of the edits. An importer `settle`s each file that it reads; whatever is changed
/// and was not settled is named afterwards. Paths are within the extraction, in lower case.
class Workbench {
 public:
  Workbench(const PackRequest& asked, const Install& install, Manifest extracted);
  /// Reads the extraction's manifest. It is defined beside `pack`.
  Workbench(const PackRequest& asked, const Install& install);
  ~Workbench();

  const PackRequest& request;
  const Manifest manifest;
  Game game;  ///< Its trace collects the problems.
  std::map<std::string, Bytes> made;
  std::vector<std::string> notes;

  /// The subfolders of `parent` that have files, each with its final slash.
  std::set<std::string> folders(const std::string& parent) const;
  /// The outputs under a folder, in order, with those that earlier runs left.
  std::vector<std::string> outputs_in(const std::string& folder) const;
  /// The files of a folder itself that this tool did not write.
  std::vector<std::string> added_files(const std::string& folder) const;
  /// Both of those.
  std::vector<std::string> files_in(const std::string& folder) const;
  /// The output under a folder whose record speaks for it: an edited one, if there is any. Empty if it has
  /// none.
  std::string leading_output(const std::string& folder) const;
  /// Whether it is an output and is still there.
  bool has(const std::string& path) const;
  bool is_added(const std::string& path) const;
  bool exists(const std::string& path) const { return has(path) || is_added(path); }
  bool edited(const std::string& path);
  bool changed(const std::string& path) { return edited(path) || is_added(path); }
  /// Changed, or with `--all` just there.
  bool wanted(const std::string& path);
  /// Whether it holds just what the tool wrote as `output`.
  bool is_copy_of(const std::string& path, const std::string& output) const;
  /// For a new folder, the one beside it that most of its files are copies from. Empty if there is none.
  std::string copied_from(const std::string& folder) const;
  /// The path as it is spelled in the extraction.
  std::string spelling(const std::string& path) const;

  /// The options that an output was made with.
  ExtractOptions options_of(const std::string& path) const;
  /// The input behind an output whose lower-case name is `name`, or whose format is. Null if there is none.
  const InputRecord* source(const std::string& path, std::string_view name_or_format) const;
  /// The very file that was `extracted`, or without that the game's file of this name. Null if the game has
  /// none of the name; throws `FileError` if it has only others.
  const GameFile* original(const std::string& name, const InputRecord* extracted = nullptr);

  /// The same file's bytes. Throws `FileError` if the game lacks it.
  Bytes original_bytes(const InputRecord& extracted);

  /// Runs `work` if any of an asset's files is wanted. Meanwhile `game` finds only the very files that they,
  /// and then the outputs `like` them, were made from. An `Error` takes back all that `work` added.
  void pack_asset(const std::vector<std::string>& paths, const std::function<void()>& work,
                  const std::vector<std::string>& like = {});
  /// Runs `work`. An `Error` becomes a problem of this file, and false is returned.
  bool attempt(const std::string& path, const std::function<void()>& work);

  /// Reads a file of the extraction, giving any `Error` its path.
  template <class Parse>
  auto read(const std::string& path, Parse parse) const {
    return blame_file(spelling(path), [&] { return parse(bytes_of(path)); });
  }
  /// A file that another one names, by its path from that one's folder. It shares that one's fate.
  Bytes read_beside(const std::string& path, const std::string& relative);
  /// Reads JSON under an audit: bad values and unknown keys are named, and the rest still counts.
  void read_json(const std::string& path, const std::function<void(const JsonValue&)>& import);

  /// Adds a game file, unless it is the same as the one `extracted` and only edits are wanted.
  void add(const std::string& path, Bytes bytes, const InputRecord* extracted = nullptr);
  /// The same for a game file that `from` alone decides, which is then settled.
  void add_from(const std::string& from, const std::string& path, Bytes bytes, const InputRecord* extracted);
  /// Replaces a game file that another importer may have made.
  void amend(const std::string& path, Bytes bytes);
  /// Says whether a file's edit changed anything of the game. One yes is enough.
  void settle(const std::string& path, bool changed_the_game);
  void warn(const std::string& path, std::string message);
  void refuse(const std::string& path, std::string message);
  void note(const std::string& path, std::string_view message);
  void note_moved_pixels(const std::string& path, i64 moved);

  /// What the table of kinds says of a path: null if no output could have it, and otherwise what to edit
  /// instead, or nothing if it has an importer.
  using WayBack = std::function<std::optional<std::string_view>(const std::string& path)>;
  /// Names each changed file that is not packed, and each file of an importer that is gone.
  void close_account(const WayBack& way_back);
  /// The same without the table.
  void report_unpackable_edits();
  /// The changed files that went into the game's.
  std::vector<std::string> packed_edits() const;
  bool has_changes() const;
  /// The changed files that a game file was made from.
  std::set<std::string> edits_behind(const std::string& game_path) const;
  bool has_failed(const std::string& path) const;

 private:
  struct State;
  Bytes bytes_of(const std::string& path) const;
  void pin_sources(const std::vector<std::string>& paths);
  void fail_with(const std::string& path, const Error& error);
  /// The name of a source of this output that the asset's other files have another version of.
  std::string clashing_source(const std::string& path) const;

  std::unique_ptr<State> state_;
};

/// Lower case.
std::string file_name_of(const InputRecord& input);
/// Where a file that was extracted belongs in a mod, such as "data/fenew/fepal0.dat".
std::string game_path_of(const InputRecord& input);

}  // namespace popt
