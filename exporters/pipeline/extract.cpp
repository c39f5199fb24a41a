#include "exporters/pipeline/extract.hpp"

#include "exporters/files/content_digest.hpp"

namespace popt {
namespace {

class FolderDestination final : public Destination {
 public:
  FolderDestination(const Install& install, const ExtractOptions& options, const fs::path& folder, bool force,
                    ExtractResult& result)
      : install_(install), options_(options), folder_(folder), force_(force), result_(result) {
    std::error_code error;
    if (!fs::exists(folder / manifest_name, error)) return;
    try {
      earlier_ = read_manifest(folder / manifest_name);
      earlier_time_ = fs::last_write_time(folder / manifest_name, error);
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
    std::error_code error;
    const auto modified = fs::last_write_time(folder_ / path_from(output.path), error);
    if (error || record.settings != output.settings ||
        record.fingerprint != output_fingerprint(install_, record))
      return nullptr;
    // Nothing is overwritten here, so the clock decides only whether an edit is worth looking for and
    // mentioning.
    const bool edited = modified >= earlier_time_ && stored_digest(folder_, output.path) != record.digest;
    const std::scoped_lock lock(mutex_);
    if (edited) {
      result_.kept.insert(output.path);
    } else {
      ++result_.up_to_date;
    }
    return &record;
  }

  void store(OutputRecord& record, const Product& product) override {
    const fs::path path = folder_ / path_from(record.path);
    std::error_code error;
    if (!force_ && fs::is_regular_file(path, error)) {
      const std::string found = stored_digest(folder_, record.path), ours = earlier_digest(record.path);
      if (found == product.digest && earlier_.options.compression == options_.compression) {
        const std::scoped_lock lock(mutex_);
        ++result_.up_to_date;
        return;
      }
      if (found != product.digest && (ours.empty() || found != ours)) {
        // The edit was made to the earlier export, whose options `pack` needs.
        if (earlier_.outputs.contains(record.path)) record = earlier_.outputs.at(record.path);
        record.fingerprint.clear();
        const std::scoped_lock lock(mutex_);
        result_.kept.insert(record.path);
        return;
      }
    }
    write_file(path, product.bytes);
    const std::scoped_lock lock(mutex_);
    ++result_.written;
    result_.bytes_written += product.bytes.size();
  }

  void complete(Manifest& manifest) override {
    const auto still_there = [&](const std::string& path) {
      std::error_code error;
      return !manifest.outputs.contains(path) && fs::exists(folder_ / path_from(path), error);
    };
    bool carried = false;
    for (const auto& [path, record] : earlier_.outputs) {
      if (!still_there(path)) continue;
      if (options_.selects(path)) {
        manifest.leftovers[path] = record.digest;
        continue;
      }
      carried = true;
      manifest.outputs[path] = record;
      manifest.outputs[path]
          .problems.clear();  // They are not this run's, so it is redone when next selected.
      if (!record.problems.empty()) manifest.outputs[path].fingerprint.clear();
      for (const std::string& source : record.sources) carry_input(manifest, source);
    }
    for (const auto& [path, digest] : earlier_.leftovers) {
      if (still_there(path)) manifest.leftovers.emplace(path, digest);
    }
    if (carried) widen_selection(manifest.options.only);
  }

 private:
  std::string earlier_digest(const std::string& path) const {
    if (earlier_.outputs.contains(path)) return earlier_.outputs.at(path).digest;
    return earlier_.leftovers.contains(path) ? earlier_.leftovers.at(path) : "";
  }

  void carry_input(Manifest& manifest, const std::string& path) const {
    if (earlier_.inputs.contains(path) && manifest.inputs[path].digest.empty())
      manifest.inputs[path] = earlier_.inputs.at(path);
  }

  /// The manifest describes the whole folder, so its selection covers the earlier runs too.
  void widen_selection(std::vector<std::string>& only) const {
    std::set<std::string> patterns(only.begin(), only.end());
    patterns.insert(earlier_.options.only.begin(), earlier_.options.only.end());
    only.assign(patterns.begin(), patterns.end());
    if (earlier_.options.only.empty()) only.clear();
  }

  const Install& install_;
  const ExtractOptions& options_;
  const fs::path& folder_;
  bool force_;
  ExtractResult& result_;
  Manifest earlier_;
  fs::file_time_type earlier_time_;
  std::mutex mutex_;
};

}  // namespace

ExtractResult extract(const Install& install, const ExtractOptions& options, const fs::path& folder,
                      bool force, const Progress& progress) {
  ExtractResult result;
  Plan plan(install, options);
  FolderDestination destination(install, options, folder, force, result);
  result.manifest = run_plan(plan, destination, progress);
  const std::string text = encode_manifest(result.manifest);
  // An unchanged manifest is left alone, like every other unchanged file.
  std::error_code error;
  const fs::path path = folder / manifest_name;
  const bool same = result.written == 0 && fs::file_size(path, error) == text.size() &&
                    as_text(read_file_part(path, 0, text.size())) == text;
  if (!same) write_file(path, as_bytes(text));
  return result;
}

}  // namespace popt
