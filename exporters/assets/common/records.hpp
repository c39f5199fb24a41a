#pragma once

#include "exporters/assets/common/options.hpp"
#include "lib/game/install.hpp"

/// What an extraction remembers of its inputs and outputs, and what `pack` is asked to do with it.
namespace popt {

struct InputRecord {
  std::string path;
  u64 size = 0;
  std::string digest;  ///< Empty if `--only` left the file unread.
  std::string format, status, reason;
};

struct OutputRecord {
  std::string path, kind;
  std::vector<std::string> sources;
  std::string digest;
  std::string title = {};
  Settings settings = {};
  std::vector<std::string> absent = {};  ///< File names that would have been used had they been there.
  /// Of everything that decides the content. A later run with the same fingerprint skips the output.
  std::string fingerprint = {};
  std::set<Problem> problems = {};
  std::string version = {};   ///< Of the tool that made it, if that is not this one.
  std::string looks = {};     ///< As `Product::looks`.
  std::string checksum = {};  ///< Of the bytes that were written, which spares decoding an untouched file.
  /// Its sources as they were when it was made, where the manifest's inputs no longer say so.
  std::vector<InputRecord> made_from = {};
  std::string facts = {};  ///< As `Product::facts`.

  /// Whether a file's content is what was written. How it is stored, and when it was saved, do not matter.
  bool is_held_by(ByteView bytes) const;
  bool is_held_by(const fs::path& file) const;
};

/// `manifest.json`. docs/formats/manifest.md describes it.
struct Manifest {
  static constexpr int schema = 1;

  ExtractOptions options;
  std::map<std::string, InputRecord> inputs;
  std::map<std::string, OutputRecord> outputs;
  /// The digests of files that an earlier run wrote and this one does not, by path.
  std::map<std::string, std::string> leftovers;
  std::set<Problem> problems;
  /// The rest of what is known of the leftovers, so that an edit to one can still be packed. Version 0.1.0
  /// kept none.
  std::map<std::string, OutputRecord> leftover_records = {};

  /// An output or a leftover; null if there is no such record.
  const OutputRecord* record(const std::string& path) const;
  /// A source as it was when that output was made; null if it is not listed.
  const InputRecord* input(const OutputRecord& output, const std::string& source) const;
};

std::string file_checksum(ByteView bytes);

constexpr const char* manifest_name = "manifest.json";

struct PackRequest {
  fs::path extraction, mod;
  std::vector<fs::path> games;
  bool all = false;    ///< Import everything that can be, edited or not.
  bool force = false;  ///< Overwrite a file of `mod` even if it was extracted from, or changed after packing.
  bool strict = false;      ///< Warnings count as errors.
  bool keep_case = false;   ///< Spell folders and files as the games do.
  bool all_themes = false;  ///< An edit to atlas tiles goes into every theme that had the same tiles.
  std::vector<int> tiles =
      {};  ///< The atlas tiles that a mesh's own textures may take. None leaves the choice.
};

}  // namespace popt
