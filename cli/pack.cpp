#include "exporters/pipeline/pack.hpp"

#include "cli/command.hpp"

namespace popt::cli {

Action pack_command(CLI::App& app) {
  struct Arguments {
    std::string extraction, mod;
    bool all = false, force = false;
  };
  const auto arguments = std::make_shared<Arguments>();
  app.add_option("OUT", arguments->extraction, "An extraction that you have edited")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", arguments->mod, "The mod folder to write")->required()->type_name("MOD");
  app.add_flag("--all", arguments->all, "Import every picture, JSON file and mesh, edited or not");
  app.add_flag("--force", arguments->force, "Overwrite even a file that the extraction was made from");
  return [arguments](const Common& common) {
    const PackResult result = pack({path_from(arguments->extraction), path_from(arguments->mod),
                                    common.paths({}).games, arguments->all, arguments->force});
    for (const std::string& note : result.notes) common.say(note);
    const ExitCode code = common.report(result.problems);
    for (const std::string& path : result.written) common.say("wrote " + path);
    if (!result.written.empty()) {
      common.say(fmt::format("{}: {} game file{}", arguments->mod, result.written.size(),
                             result.written.size() == 1 ? "" : "s"));
    } else {
      common.say(result.problems.empty() ? "Nothing was edited, so nothing was written."
                                         : "Nothing was written.");
    }
    return code;
  };
}

}  // namespace popt::cli
