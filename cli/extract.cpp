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

std::string extract_summary(const ExtractResult& result, const std::string& folder, double seconds) {
  const std::string contents = contents_text(result.manifest);
  const auto& problems = result.manifest.problems;
  const auto errors = std::count_if(problems.begin(), problems.end(),
                                    [](const Problem& p) { return p.severity == Severity::error; });
  std::string text = fmt::format(
      "{}{}{}\n{} written ({}), {} up to date, {} edited and kept, in {:.1f} s; errors: {}, warnings: {}",
      folder, contents.empty() ? "" : ": ", contents, result.written, readable_size(result.bytes_written),
      result.up_to_date, result.kept.size(), seconds, errors, count_of(problems) - errors);
  if (!result.manifest.leftovers.empty()) {
    text += fmt::format(
        "\n{} files of earlier runs are no longer made; they are left in place and listed in the manifest",
        result.manifest.leftovers.size());
  }
  return text;
}

ExitCode run_extract(ExtractArguments arguments, const Common& common) {
  const auto start = std::chrono::steady_clock::now();
  InstallPaths paths = common.paths(arguments.inputs);
  paths.skip = path_from(arguments.folder);
  for (const fs::path& input : paths.inputs) {
    if (is_inside(input, paths.skip) && is_inside(paths.skip, input)) {
      throw UsageError(fmt::format("{}: expected an output folder apart from the input, found the same one",
                                   arguments.folder));
    }
  }
  const Install install(paths);
  arguments.options.compression = common.compression;
  const ExtractResult result =
      extract(install, arguments.options, paths.skip, arguments.force, progress_bar(common));
  std::set<Problem> problems = result.manifest.problems;
  for (const std::string& path : result.kept) {
    problems.insert({path, "was edited or comes from elsewhere, so it is kept; --force overwrites it",
                     Severity::warning});
  }
  const ExitCode code = common.report(problems, &install);
  common.say(
      extract_summary(result, arguments.folder,
                      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()));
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
