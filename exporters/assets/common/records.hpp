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
  std::string version = {};  ///< Of the tool that made it, if that is not this one.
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
};

constexpr const char* manifest_name = "manifest.json";

struct PackRequest {
  fs::path extraction, mod;
  std::vector<fs::path> games;
  bool all = false;    ///< Import everything that can be, edited or not.
  bool force = false;  ///< Overwrite a file of `mod` even if it is one that the extraction was made from.
};

}  // namespace popt
