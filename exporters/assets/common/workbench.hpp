#pragma once

#include "exporters/assets/common/records.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// What the importers share: the extraction with its manifest, the game under it, and the files made so far.
class Workbench {
 public:
  Workbench(const PackRequest& asked, const Install& install, Manifest extracted);
  /// Reads the extraction's manifest. It is defined beside `pack`.
  Workbench(const PackRequest& asked, const Install& install);

  const PackRequest& request;
  const Manifest manifest;
  Game game;  ///< Its trace collects the problems.
  std::map<std::string, Bytes> made;
  std::vector<std::string> notes;

  /// The subfolders of `parent` that the manifest has outputs in, each with its final slash.
  std::set<std::string> folders(const std::string& parent) const;
  /// The outputs under a folder, in order.
  std::vector<std::string> outputs_in(const std::string& folder) const;
  /// The files of a folder that this tool did not write.
  std::vector<std::string> added_files(const std::string& folder) const;
  /// Whether it is an output and is still there.
  bool has(const std::string& path) const;
  /// Asking counts as having an importer for the file.
  bool edited(const std::string& path);
  bool wanted(const std::string& path) { return edited(path) || (request.all && has(path)); }
  /// Warns of each edited output that no importer asked about.
  void report_unpackable_edits();

  /// The options that an output was made with.
  ExtractOptions options_of(const std::string& path) const;
  /// The input behind an output whose lower-case name is `name`, or whose format is. Null if there is none.
  const InputRecord* source(const std::string& path, std::string_view name_or_format) const;
  /// The game's file of this name, preferring the very one that was extracted. Null if there is none.
  const GameFile* original(const std::string& name, const InputRecord* extracted = nullptr);

  /// Reads a file of the extraction, giving any `Error` its path.
  template <class Parse>
  auto read(const std::string& path, Parse parse) const {
    return blame_file(path, [&] { return parse(read_file(request.extraction / path_from(path))); });
  }

  /// Adds a game file, unless it is the same as the one `extracted` and only edits are wanted.
  void add(const std::string& path, Bytes bytes, const InputRecord* extracted = nullptr);
  void note_moved_pixels(const std::string& path, i64 moved);

 private:
  std::map<std::string, bool> edited_;
};

/// Lower case.
std::string file_name_of(const InputRecord& input);

}  // namespace popt
