#include "exporters/pipeline/extract.hpp"

#include <chrono>

#include "cli/extract_options.hpp"
#include "exporters/pipeline/inventory.hpp"

namespace popt::cli {
namespace {

struct ExtractArguments {
  std::vector<std::string> inputs;
  std::string folder = "extracted";
  bool force = false;
  ExtractOptions options;
};

void say_summary(const ExtractResult& result, const std::string& folder, double seconds,
                 const Common& common) {
  const std::string contents = contents_text(result.manifest);
  common.say(fmt::format("{}: {}", folder, contents.empty() ? "no assets" : contents));
  const auto& problems = result.manifest.problems;
  const auto errors = std::ranges::count(problems, Severity::error, &Problem::severity);
  common.say(
      fmt::format("{} written ({}), {} up to date, {} edited and kept, in {:.1f} s; errors: {}, warnings: {}",
                  result.written, readable_size(result.bytes_written), result.up_to_date, result.kept.size(),
                  seconds, errors, count_of(problems) - errors));
  if (!result.manifest.leftovers.empty()) {
    common.say(
        fmt::format("Files of earlier runs that are no longer made: {}. They are left in place and listed in "
                    "the manifest",
                    result.manifest.leftovers.size()));
  }
}

ExitCode run_extract(ExtractArguments arguments, const Common& common) {
  const auto start = std::chrono::steady_clock::now();
  InstallPaths paths = common.paths(arguments.inputs);
  if (arguments.folder.empty()) throw UsageError("-o: expected a folder, found an empty name");
  paths.skip = path_from(arguments.folder);
  for (const fs::path& input : paths.inputs) {
    if (is_inside(input, paths.skip) && is_inside(paths.skip, input)) {
      throw UsageError(fmt::format("{}: expected an output folder apart from the input, found the same one",
                                   arguments.folder));
    }
  }
  const Install install(paths);
  arguments.options.compression = common.compression;
  common.announce_wait(paths.skip, FolderLock::writing);
  const ExtractResult result =
      extract(install, arguments.options, paths.skip, arguments.force, progress_bar(common));
  std::set<Problem> problems = result.manifest.problems;
  for (const std::string& path : result.kept) {
    problems.insert({path, "was edited or comes from elsewhere, so it is kept; --force overwrites it",
                     Severity::warning});
  }
  const ExitCode code = common.report(problems, &install);
  say_summary(result, arguments.folder,
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), common);
  return code;
}

}  // namespace

Action extract_command(CLI::App& app) {
  const auto arguments = std::make_shared<ExtractArguments>();
  app.add_option("PATH", arguments->inputs, "A game folder, a mod folder or single files")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", arguments->folder, "Where to write (default: extracted)")->type_name("OUT");
  app.add_flag("--force", arguments->force, "Redo everything, and overwrite edited files");
  add_extract_options(app, arguments->options);
  return [arguments](const Common& common) { return run_extract(*arguments, common); };
}

}  // namespace popt::cli
