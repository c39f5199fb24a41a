#include "exporters/pipeline/extract.hpp"

#include "exporters/pipeline/journal.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

class FolderDestination final : public Destination {
 public:
  FolderDestination(const Install& install, const ExtractOptions& options, const fs::path& folder, bool force,
                    Journal& journal, ExtractResult& result)
      : install_(install),
        options_(options),
        folder_(folder),
        force_(force),
        journal_(journal),
        result_(result) {
    try {
      Journal::settle(folder);
      if (is_present(folder / manifest_name)) earlier_ = read_manifest(folder / manifest_name);
    } catch (const UsageError& reason) {
      if (!force)
        throw UsageError(fmt::format("{}; choose another folder, or replace it with --force", reason.what()));
    }
  }

  const OutputRecord* reuse(const Output& output) override {
    const auto found = earlier_.outputs.find(output.path);
    if (force_ || found == earlier_.outputs.end() || earlier_.options.compression != options_.compression)
      return nullptr;
    const OutputRecord& record = found->second;
    const fs::path file = folder_ / path_from(output.path);
    if (record.settings != output.settings || record.fingerprint != output_fingerprint(install_, record) ||
        entry_at(file) != Entry::file)
      return nullptr;
    if (record.is_held_by(file)) {
      count_up_to_date();
    } else {
      keep(record.path);
    }
    return &record;
  }

  void store(OutputRecord& record, const Product& product) override {
    record.checksum = file_checksum(product.bytes);
    for (const std::string& source : record.sources) {
      const GameFile* file = record.fingerprint.empty() ? nullptr : install_.at_path(source);
      if (file != nullptr)
        record.made_from.push_back(
            {source, file->size, install_.digest(*file), std::string(file->type->name)});
    }
    const fs::path file = folder_ / path_from(record.path);
    if (!force_ && entry_at(file) == Entry::file) {
      const std::optional<OutputRecord> earlier = earlier_record(record.path);
      if (record.is_held_by(file)) {
        if (earlier && earlier->digest == record.digest &&
            earlier_.options.compression == options_.compression)
          return count_up_to_date();
      } else if (!earlier || !earlier->is_held_by(file)) {
        // The edit was made to the earlier export, whose options and inputs `pack` needs.
        if (earlier && !earlier->sources.empty()) record = *earlier;
        record.fingerprint.clear();
        return keep(record.path);
      }
    }
    journal_.write(record, product.bytes);
    const std::scoped_lock lock(mutex_);
    ++result_.written;
    result_.bytes_written += product.bytes.size();
  }

  void complete(Manifest& manifest) override {
    const auto still_there = [&](const std::string& path) {
      return !manifest.outputs.contains(path) && is_present(folder_ / path_from(path));
    };
    const auto leave = [&](const OutputRecord& record) {
      manifest.leftovers[record.path] = record.digest;
      if (!record.sources.empty()) manifest.leftover_records[record.path] = record;
    };
    bool carried = false;
    for (const auto& [path, output] : earlier_.outputs) {
      if (!still_there(path)) continue;
      OutputRecord record = with_inputs(output);
      if (options_.selects(path)) {
        leave(record);
        continue;
      }
      carried = true;
      // Its problems are not this run's, so it is redone when next selected.
      if (!std::exchange(record.problems, {}).empty()) record.fingerprint.clear();
      for (const std::string& source : record.sources) carry_input(manifest, source);
      manifest.outputs[path] = std::move(record);
    }
    for (const auto& [path, digest] : earlier_.leftovers) {
      if (still_there(path)) leave(earlier_record(path).value());
    }
    // The manifest describes the whole folder, so its selection covers the earlier runs too.
    if (carried) manifest.options.widen(earlier_.options);
  }

 private:
  /// A record that no longer depends on the earlier manifest's list of inputs.
  OutputRecord with_inputs(const OutputRecord& earlier) const {
    OutputRecord record = earlier;
    record.made_from.clear();
    for (const std::string& source : record.sources) {
      const InputRecord* input = record.kind == "gallery" ? nullptr : earlier_.input(earlier, source);
      if (input != nullptr) record.made_from.push_back(*input);
    }
    return record;
  }

  std::optional<OutputRecord> earlier_record(const std::string& path) const {
    if (const OutputRecord* record = earlier_.record(path)) return with_inputs(*record);
    if (!earlier_.leftovers.contains(path)) return std::nullopt;
    return OutputRecord{.path = path, .digest = earlier_.leftovers.at(path)};
  }

  void carry_input(Manifest& manifest, const std::string& path) const {
    if (earlier_.inputs.contains(path) && manifest.inputs[path].digest.empty())
      manifest.inputs[path] = earlier_.inputs.at(path);
  }

  void count_up_to_date() {
    const std::scoped_lock lock(mutex_);
    ++result_.up_to_date;
  }

  void keep(const std::string& path) {
    const std::scoped_lock lock(mutex_);
    result_.kept.insert(path);
  }

  const Install& install_;
  const ExtractOptions& options_;
  const fs::path& folder_;
  bool force_;
  Journal& journal_;
  ExtractResult& result_;
  Manifest earlier_;
  std::mutex mutex_;
};

/// An unchanged manifest is left alone, like every other unchanged file.
void write_manifest(const fs::path& path, const Manifest& manifest) {
  const std::string text = encode_manifest(manifest);
  std::error_code error;
  if (size_at(path, error) != text.size() || as_text(read_file_part(path, 0, text.size())) != text)
    write_file(path, as_bytes(text));
}

}  // namespace

ExtractResult extract(const Install& install, const ExtractOptions& options, const fs::path& folder,
                      bool force, const Progress& progress) {
  Plan plan(install, options);
  require_work(plan);
  if (has_zip_name(folder) && entry_at(folder) != Entry::folder)
    throw UsageError(path_text(folder) + ": expected a folder to extract into, found the name of a .zip");
  if (const std::error_code failure = make_folders(folder)) refuse_to_write(folder, reason_for(failure));
  const FolderLock lock(folder, FolderLock::writing);
  Journal journal(folder, options);
  ExtractResult result;
  FolderDestination destination(install, options, folder, force, journal, result);
  try {
    result.manifest = run_plan(plan, destination, progress);
    write_manifest(folder / manifest_name, result.manifest);
  } catch (const WriteError&) {
    if (result.written == 0) journal.remove();
    throw;
  }
  journal.remove();
  return result;
}

}  // namespace popt
