#include "cli/extract.hpp"

#include <chrono>

#include "cli/extract_options.hpp"
#include "cli/platform.hpp"
#include "exporters/pipeline/inventory.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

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

/// Beside the input, or else among the user's documents: a game under Program Files may not be written to.
fs::path folder_beside(const fs::path& input) {
  const fs::path real = real_path(input);
  fs::path name = (disk_entry(real) == Entry::folder ? real.filename() : real.stem()) += "-extracted";
  const std::string home =
      environment_text("USERPROFILE").empty() ? environment_text("HOME") : environment_text("USERPROFILE");
  for (const fs::path& parent : {real.parent_path(), path_from(home) / "Documents", path_from(home)}) {
    const fs::path trial = temporary_path(parent / name);
    if (disk_entry(parent) != Entry::folder || make_folders(trial)) continue;
    remove_entry(trial);
    return parent / name;
  }
  return name;
}

ExitCode extract_beside(ExtractArguments arguments, const Common& common) {
  ExitCode worst = done;
  for (const std::string& input : std::exchange(arguments.inputs, {})) {
    const fs::path folder = folder_beside(find_in_any_case(path_from(input)));
    std::tie(arguments.inputs, arguments.folder) = std::pair(std::vector{input}, path_text(folder));
    worst = std::max(worst, run_extract(arguments, common).first);
    if (Console::closes_with_the_run() && is_present(folder / "index.html")) open_page(folder / "index.html");
  }
  return worst;
}

}  // namespace

std::pair<ExitCode, ExtractResult> run_extract(ExtractArguments arguments, const Common& common) {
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
  ExtractResult result =
      extract(install, arguments.options, paths.skip, arguments.force, progress_bar(common));
  std::set<Problem> problems = result.manifest.problems;
  for (const std::string& path : result.kept) {
    problems.insert({path, "was edited or comes from elsewhere, so it is kept; --force overwrites it",
                     Severity::warning});
  }
  const ExitCode code = common.report(problems, &install);
  say_summary(result, arguments.folder,
              std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(), common);
  return {code, std::move(result)};
}

Action extract_command(CLI::App& app) {
  const auto arguments = std::make_shared<ExtractArguments>();
  app.add_option("PATH", arguments->inputs, "A game or a mod, as a folder or a .zip, or single files")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", arguments->folder, "Where to write (default: extracted)")->type_name("OUT");
  const CLI::Option* beside =
      app.add_flag("--beside")
          ->description("Extract each PATH into a folder beside it, as dropping it on the .exe does")
          ->excludes("--output");
  app.add_flag("--force", arguments->force, "Redo everything, and overwrite edited files");
  add_extract_options(app, arguments->options);
  return [arguments, beside](const Common& common) {
    return *beside ? extract_beside(*arguments, common) : run_extract(*arguments, common).first;
  };
}

}  // namespace popt::cli
