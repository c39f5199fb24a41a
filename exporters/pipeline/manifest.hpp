#pragma once

#include "exporters/assets/common/options.hpp"
#include "lib/game/install.hpp"

namespace popt {

std::string_view tool_version();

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

std::string encode_manifest(const Manifest& manifest);
/// Throws `Error`, also for an output path that would leave the extraction's folder.
Manifest parse_manifest(ByteView bytes);
/// Throws `UsageError` that names the file.
Manifest read_manifest(const fs::path& path);

}  // namespace popt
