#include "exporters/pipeline/runner.hpp"

#include <fmt/format.h>

#include "exporters/assets/kinds.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/pipeline/gallery.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

std::vector<std::string> planned_paths(const Plan& plan) {
  std::vector<std::string> paths{gallery_name};
  for (const Job& job : plan.jobs) {
    for (const Output& output : job) paths.push_back(output.path);
  }
  return paths;
}

/// The kind's folder that a pattern may have meant to start with.
std::string folder_suggestion(std::string_view pattern) {
  std::vector<std::string> folders;
  for (const AssetKind* kind : asset_kinds()) folders.emplace_back(kind->folder);
  const std::string first = lower_case(pattern.substr(0, pattern.find_first_of("/\\")));
  return std::ranges::count(folders, first) > 0 ? "" : suggestion(first, folders);
}

class Runner {
 public:
  Runner(Plan& plan, Destination& destination, const Progress& progress)
      : plan_(plan), install_(plan.game.install()), destination_(destination), progress_(progress) {
    manifest_.options = plan.options;
    manifest_.problems = plan.game.trace().problems;
    manifest_.problems.insert(install_.problems().begin(), install_.problems().end());
    manifest_.problems.merge(unmatched_patterns(plan.options, planned_paths(plan)));
    for (const Job& job : plan.jobs) total_ += count_of(job);
  }

  Manifest run() {
    parallel_in_order(count_of(plan_.jobs), [&](int i) {
      const Job job = std::move(plan_.jobs[i]);  // What its outputs share is freed with it.
      for (const Output& output : job) run_output(output);
    });
    if (plan_.options.only.empty()) check_unread_inputs();
    warn_of_hidden_inputs();
    list_inputs();
    destination_.complete(manifest_);
    if (plan_.options.selects(gallery_name)) add_gallery();
    forget_what_the_inputs_say();
    return std::move(manifest_);
  }

 private:
  void run_output(const Output& output) {
    Game game = plan_.game.fork();
    Trace& trace = game.trace();
    std::optional<OutputRecord> record;
    if (const OutputRecord* earlier = destination_.reuse(output)) {
      record = *earlier;
      trace.problems = earlier->problems;
    } else if (const std::optional<Product> product = make(output, game)) {
      record = {output.path,
                output.kind,
                {},
                product->digest,
                product->title,
                output.settings,
                {trace.absent.begin(), trace.absent.end()},
                "",
                trace.problems};
      record->looks = product->looks;
      record->facts = product->facts;
      for (const GameFile* file : trace.sources) record->sources.push_back(file->path);
      std::sort(record->sources.begin(), record->sources.end());
      record->fingerprint = output_fingerprint(install_, *record);
      destination_.store(*record, *product);
    }
    const std::scoped_lock lock(mutex_);
    manifest_.problems.merge(trace.problems);
    for (const GameFile* file : trace.sources) touched_.insert(file->path);
    if (record) {
      exported_.insert(record->sources.begin(), record->sources.end());
      manifest_.outputs[output.path] = std::move(*record);
    }
    if (progress_) progress_(++done_, total_);
  }

  /// It shows whatever the folder holds, so it comes last and depends on everything.
  void add_gallery() {
    const Product page = text_product(gallery_html(manifest_.outputs));
    exported_.merge(touched_);
    for (const GameFile* file : plan_.game.trace().sources) exported_.insert(file->path);
    std::erase_if(exported_, [&](const std::string& path) { return !manifest_.inputs.contains(path); });
    OutputRecord record{gallery_name, "gallery", {exported_.begin(), exported_.end()}, page.digest};
    destination_.store(record, page);
    manifest_.outputs[gallery_name] = std::move(record);
    manifest_.leftovers.erase(gallery_name);
    manifest_.leftover_records.erase(gallery_name);
  }

  void forget_what_the_inputs_say() {
    for (auto* records : {&manifest_.outputs, &manifest_.leftover_records}) {
      for (auto& [path, record] : *records) {
        std::erase_if(record.made_from, [&](const InputRecord& input) {
          const auto listed = manifest_.inputs.find(input.path);
          return listed != manifest_.inputs.end() && listed->second.digest == input.digest;
        });
      }
    }
  }

  static std::optional<Product> make(const Output& output, Game& game) {
    std::optional<Product> product;
    try {
      game.attempt([&] { product = output.make(game); });
    } catch (const Error& error) {  // No one file is to blame.
      game.trace().problems.insert({output.path, error.what()});
    }
    return product;
  }

  /// A damaged file is named even if nothing is exported from it, or another fault stopped it being read.
  void check_unread_inputs() {
    std::set<std::string> named;
    for (const Problem& problem : manifest_.problems) named.insert(problem.file);
    parallel_for(count_of(install_.files()), [&](int i) {
      const GameFile& file = install_.files()[i];
      if (!file.selected || exported_.contains(file.path) || named.contains(file.path)) return;
      Game game = plan_.game.fork();
      game.attempt([&] { describe_file(game, file); });
      const std::scoped_lock lock(mutex_);
      for (const Problem& problem : game.trace().problems) {
        if (problem.file == file.path) manifest_.problems.insert(problem);
      }
    });
  }

  /// Some files have one place in the output, so a second file of the same name has none.
  void warn_of_hidden_inputs() {
    for (const GameFile& file : install_.files()) {
      const bool has_one_place = std::ranges::any_of(asset_kinds(), [&](const AssetKind* kind) {
        return kind->has_one_place != nullptr && kind->has_one_place(file);
      });
      const GameFile* winner = file.selected && has_one_place ? plan_.input(file.name) : nullptr;
      const bool matters =
          winner != nullptr && (plan_.options.only.empty() || exported_.contains(winner->path));
      if (!matters || winner == &file || install_.digest(*winner) == install_.digest(file)) continue;
      manifest_.problems.insert(
          {file.path,
           fmt::format("is not exported, because {} has the same name; extract their folders apart",
                       winner->path),
           Severity::warning});
    }
  }

  InputRecord input_record(const GameFile& file, const std::map<std::string, std::string>& errors) const {
    InputRecord input{
        file.path, file.size, "", std::string(file.type->name), "known", std::string(file.type->description)};
    const bool used = exported_.contains(file.path) || touched_.contains(file.path);
    if (used || plan_.options.only.empty()) input.digest = install_.digest(file);
    const GameFile* winner = install_.find(file.name);
    if (errors.contains(file.path)) {
      input.status = "damaged";
      input.reason = errors.at(file.path);
    } else if (!file.selected || exported_.contains(file.path)) {
      input.status = file.selected ? "exported" : "companion";
      input.reason.clear();
    } else if (file.format() == Format::unknown) {
      input.status = "unknown";
    } else if (file.format() != Format::listed && !plan_.options.only.empty()) {
      input.reason = "not selected by --only";
    } else if (file.format() != Format::listed && winner != &file) {
      input.reason = fmt::format("{} is used in its place", winner->path);
    }
    return input;
  }

  void list_inputs() {
    std::map<std::string, std::string> errors;
    for (const Problem& problem : manifest_.problems) {
      if (problem.severity == Severity::error) errors.emplace(problem.file, problem.message);
    }
    parallel_ranges(count_of(install_.files()), 64, [&](int first, int end) {
      for (const GameFile& file : std::span(install_.files()).subspan(first, end - first)) {
        if (!file.selected && !exported_.contains(file.path) && !touched_.contains(file.path)) continue;
        InputRecord input = input_record(file, errors);
        const std::scoped_lock lock(mutex_);
        manifest_.inputs[file.path] = std::move(input);
      }
    });
  }

  Plan& plan_;
  const Install& install_;
  Destination& destination_;
  const Progress& progress_;
  std::mutex mutex_;
  Manifest manifest_;
  std::set<std::string> exported_, touched_;  ///< Sources of outputs; files that any attempt used.
  int done_ = 0, total_ = 0;
};

}  // namespace

void require_known_input(const Install& install) {
  int inputs = 0;
  for (const GameFile& file : install.files()) {
    if (!file.selected) continue;
    if (file.format() != Format::unknown && file.type->name != "ordinary") return;
    ++inputs;
  }
  for (const GameFile& file : install.files()) {
    if (!file.selected) continue;
    fs::path folder = file.location.parent_path();
    for (int depth = 0; depth < 3; ++depth, folder = folder.parent_path()) {
      if (is_extraction(folder))
        throw UsageError(
            fmt::format("{}: expected a game or a mod, found an extraction; `pack` turns it into a mod",
                        path_text(folder)));
    }
    break;
  }
  const std::string name = inputs == 1 ? path_text(install.files()[0].location) + ": " : "";
  throw UsageError(fmt::format("{}expected files of Populous: The Beginning, found {}", name,
                               inputs == 0   ? "no files"
                               : inputs == 1 ? "a file of no known format"
                                             : fmt::format("none among {} files", inputs)));
}

std::set<Problem> unmatched_patterns(const ExtractOptions& options, const std::vector<std::string>& paths) {
  std::set<Problem> problems;
  for (const std::string& pattern : options.only) {
    const ExtractOptions alone{.only = {pattern}};
    if (std::none_of(paths.begin(), paths.end(),
                     [&](const std::string& path) { return alone.selects(path); }))
      problems.insert(
          {"--only " + pattern, "matches no output" + folder_suggestion(pattern), Severity::warning});
  }
  return problems;
}

void require_work(Plan& plan) {
  require_known_input(plan.game.install());
  if (plan.jobs.empty() && !plan.options.selects(gallery_name) && !plan.game.trace().has_errors()) {
    throw UsageError(
        fmt::format("--only {}: expected a folder or a glob such as levels or themes/*/sky.png, found no "
                    "output that matches{}",
                    fmt::join(plan.options.only, ","), folder_suggestion(plan.options.only.front())));
  }
}

Manifest run_plan(Plan& plan, Destination& destination, const Progress& progress) {
  require_work(plan);
  return Runner(plan, destination, progress).run();
}

std::string output_fingerprint(const Install& install, const OutputRecord& record) {
  std::string text(tool_version());
  for (const auto& [name, value] : record.settings) text += fmt::format("\n{}={}", name, value);
  std::set<std::string> names(record.absent.begin(), record.absent.end());
  for (const std::string& path : record.sources) names.insert(lower_case(path.substr(path.rfind('/') + 1)));
  for (const std::string& name : names) {
    for (const GameFile* file : install.named(name)) {
      // Of a file that lost to another, only the place matters.
      const bool used = std::binary_search(record.sources.begin(), record.sources.end(), file->path);
      text += fmt::format("\n{} {}", file->path, used ? install.digest(*file) : "");
    }
  }
  return digest_of(as_bytes(text)).substr(0, 16);
}

}  // namespace popt
