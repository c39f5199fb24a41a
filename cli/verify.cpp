#include "cli/extract_options.hpp"
#include "exporters/pipeline/verify_report.hpp"

namespace popt::cli {
namespace {

struct VerifyArguments {
  std::vector<std::string> inputs;
  std::string manifest, new_manifest, junit;
  bool json = false, strict = false;
  ExtractOptions options;
};

/// The outputs are made as the manifest's were, unless options say otherwise.
ExtractOptions options_to_verify(const ExtractOptions& given, const std::optional<Manifest>& expected) {
  if (!expected) return given;
  const bool overridden =
      given.split || !given.settings({"theme", "bare", "center", "tribe", "stage", "scale", "gltf"}).empty();
  ExtractOptions options = overridden ? given : expected->options;
  options.only = given.only.empty() ? expected->options.only : given.only;
  return options;
}

ExitCode run_verify(const VerifyArguments& arguments, const Common& common) {
  std::optional<Manifest> expected;
  if (!arguments.manifest.empty()) expected = read_manifest(path_from(arguments.manifest));
  const InstallPaths paths = common.paths(arguments.inputs);
  const fs::path& first = paths.inputs.at(0);
  std::optional<Install> install;
  Verification result;
  if (arguments.inputs.size() == 1 && is_extraction(first)) {
    if (!arguments.new_manifest.empty())
      throw UsageError("--write-manifest: expected a game or a mod as PATH, found an extraction");
    result = verify_extraction(first, expected ? *expected : read_manifest(first / manifest_name),
                               arguments.options);
  } else {
    install.emplace(paths);
    const Manifest found =
        survey_game(*install, options_to_verify(arguments.options, expected), progress_bar(common));
    result = verify_game(found, expected ? &*expected : nullptr);
    if (!arguments.new_manifest.empty())
      write_file(path_from(arguments.new_manifest), as_bytes(encode_manifest(found)));
  }
  if (arguments.strict) {
    for (const Problem& problem : std::exchange(result.problems, {}))
      result.problems.insert({problem.file, problem.message});
  }

  common.report(result.problems, install ? &*install : nullptr);
  if (!arguments.junit.empty()) write_file(path_from(arguments.junit), as_bytes(verification_junit(result)));
  if (arguments.json) {
    fmt::print("{}", verification_json(result));
  } else {
    for (const Difference& difference : result.differences) fmt::print("{}\n", difference_line(difference));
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
