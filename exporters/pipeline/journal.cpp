#include "exporters/pipeline/journal.hpp"

#include "exporters/assets/kinds.hpp"
#include "formats/text.hpp"
#include "lib/game/folders.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

// A journal is a manifest with the run's options, and then output records. Each ends with this byte, which
// JSON cannot hold, so an entry that was cut short is known.
constexpr char end_of_entry = '\x1E';

/// The paths whose temporary files are still there.
std::set<std::string> unfinished_paths(const fs::path& folder) {
  std::set<std::string> paths;
  clear_temporaries(folder, [&](const std::string& path) { return paths.insert(path), false; });
  return paths;
}

void replay(const fs::path& folder, std::span<const std::string_view> entries, Manifest& manifest) {
  const std::set<std::string> unfinished = unfinished_paths(folder);
  for (const std::string_view entry : entries) {
    OutputRecord record = parse_record(as_bytes(entry));
    const std::string path = record.path;
    const fs::path file = folder / path_from(path);
    // The run may have stopped between noting a file and naming it. If the file has been edited since, only
    // the temporary one tells which version the edit was made to.
    const OutputRecord* earlier = manifest.record(path);
    if (!record.is_held_by(file) &&
        (unfinished.contains(path) || !is_present(file) || (earlier != nullptr && earlier->is_held_by(file))))
      continue;
    manifest.leftovers.erase(path);
    manifest.leftover_records.erase(path);
    manifest.outputs[path] = std::move(record);
  }
}

}  // namespace

Manifest read_extraction(const fs::path& folder) {
  const bool has_manifest = is_present(folder / manifest_name);
  if (!is_present(folder / journal_name)) {
    if (has_manifest) return read_manifest(folder / manifest_name);
    throw UsageError(
        fmt::format("{}: expected an extraction, with its {}, found {}", path_text(folder), manifest_name,
                    entry_at(folder) != Entry::folder            ? "no such folder"
                    : games_under(folder) == std::vector{folder} ? "a game or a mod; extract it first"
                                                                 : "a folder without one"));
  }
  Manifest manifest = has_manifest ? read_manifest(folder / manifest_name) : Manifest{};
  try {
    const Bytes journal = read_file(folder / journal_name);
    std::vector<std::string_view> entries = split(as_text(journal), end_of_entry);
    entries.pop_back();
    if (entries.empty()) return manifest;
    const ExtractOptions stopped = parse_manifest(as_bytes(entries[0])).options;
    if (!has_manifest) manifest.options = stopped;
    manifest.options.widen(stopped);
    replay(folder, std::span(entries).subspan(1), manifest);
  } catch (const Error& reason) {
    throw UsageError(fmt::format("{}: {}", path_text(folder / journal_name), reason.what()));
  }
  return manifest;
}

void Journal::settle(const fs::path& folder) {
  if (is_present(folder / journal_name)) {
    const Manifest manifest = read_extraction(folder);
    if (!manifest.outputs.empty()) write_file(folder / manifest_name, as_bytes(encode_manifest(manifest)));
    remove_entry(folder / journal_name);
  }
  clear_temporaries(folder, [](const std::string& path) {
    return path == manifest_name || path.starts_with(".popt-") || rule_for(path) != nullptr;
  });
}

void Journal::append(const std::string& entry) {
  file_ << entry << end_of_entry << std::flush;
  if (!file_) refuse_to_write(folder_ / journal_name, last_system_error());
}

void Journal::write(const OutputRecord& record, ByteView bytes) {
  StagedFiles staged;
  staged.add(folder_ / path_from(record.path), bytes);
  OutputRecord noted = record;
  noted.version = tool_version();
  if (!record.problems.empty()) noted.fingerprint.clear();  // It is made again, so that they are reported.
  const std::string entry = encode_record(noted);
  {
    const std::scoped_lock lock(mutex_);
    if (!file_.is_open()) {
      file_.open(system_path(folder_ / journal_name), std::ios::binary);
      append(encode_manifest({options_}));
    }
    append(entry);
  }
  staged.commit();
}

void Journal::remove() {
  file_.close();
  remove_entry(folder_ / journal_name);
}

}  // namespace popt
