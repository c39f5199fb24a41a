#include "cli/extract_options.hpp"
#include "exporters/api/popt.hpp"

namespace popt::cli {
namespace {

struct VerifyArguments {
  std::vector<std::string> inputs;
  std::string manifest, new_manifest, junit;
  bool json = false, strict = false;
  ExtractOptions options;
};

ExitCode run_verify(const VerifyArguments& arguments, const Common& common) {
  const VerifyRequest request{
      arguments.manifest.empty() ? fs::path() : find_in_any_case(path_from(arguments.manifest)),
      path_from(arguments.new_manifest), arguments.options, arguments.strict};
  const InstallPaths paths = common.paths(arguments.inputs);
  common.announce_wait(paths.inputs.at(0), FolderLock::reading);
  std::optional<Install> install;
  const Verification result = paths.inputs.size() == 1 && is_extraction(paths.inputs[0])
                                  ? verify(paths.inputs[0], request)
                                  : verify(install.emplace(paths), request, progress_bar(common));
  common.report(result.problems, install ? &*install : nullptr);
  if (!arguments.junit.empty()) write_report(path_from(arguments.junit), verification_junit(result));
  if (arguments.json) {
    print_json(verification_json(result));
  } else {
    for (const Difference& note : result.notes) common.say(note_line(note));
    for (const Difference& difference : result.differences) print_line(difference_line(difference));
    common.say(fmt::format("{}: {} outputs checked; differences: {}, problems: {}",
                           result.passed() ? "OK" : "FAILED", result.checked.size(),
                           result.differences.size(), result.problems.size()));
  }
  return result.passed() ? done : bad_input;
}

}  // namespace

Action verify_command(CLI::App& app) {
  const auto arguments = std::make_shared<VerifyArguments>();
  app.add_option("PATH", arguments->inputs, "A game, a mod or single files; or an extraction")
      ->required()
      ->type_name("");
  app.add_option("--manifest", arguments->manifest, "Compare the outputs' digests with this manifest")
      ->type_name("FILE");
  app.add_option("--write-manifest", arguments->new_manifest,
                 "Write the manifest that an extraction would have")
      ->type_name("FILE");
  app.add_option("--junit", arguments->junit, "Write a JUnit XML report")->type_name("FILE");
  app.add_flag("--json", arguments->json, "Print the report as JSON");
  app.add_flag("--strict", arguments->strict, "Count warnings as errors");
  add_extract_options(app, arguments->options);
  return [arguments](const Common& common) { return run_verify(*arguments, common); };
}

}  // namespace popt::cli
