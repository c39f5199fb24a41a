#include "exporters/pipeline/pack.hpp"

#include "cli/command.hpp"

namespace popt::cli {

Action pack_command(CLI::App& app) {
  struct Arguments {
    std::string extraction, mod;
    bool all = false, force = false, strict = false, keep_case = false, all_themes = false;
    std::vector<int> tiles;
  };
  const auto arguments = std::make_shared<Arguments>();
  app.add_option("OUT", arguments->extraction, "An extraction that you have edited")
      ->required()
      ->type_name("");
  app.add_option("-o,--output", arguments->mod, "The mod to write: a folder or a .zip")
      ->required()
      ->type_name("MOD");
  app.add_flag("--all", arguments->all, "Import every picture, JSON file and mesh, edited or not");
  app.add_flag("--force", arguments->force,
               "Overwrite even a file that was extracted from, or changed after packing");
  app.add_flag("--all-themes", arguments->all_themes,
               "Put repainted atlas tiles into every theme that had the same ones");
  app.add_option("--tiles", arguments->tiles,
                 "Atlas tiles that a mesh's own textures may take (default: unused ones)")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->check(CLI::Range(0, 255).description(""))
      ->type_name("N,...");
  app.add_flag("--strict", arguments->strict, "Count warnings as errors");
  app.add_flag("--keep-case", arguments->keep_case,
               "Spell folders and files as --game does (default: lower case)");
  return [arguments](const Common& common) {
    const PackRequest request{find_in_any_case(path_from(arguments->extraction)),
                              path_from(arguments->mod),
                              common.paths({}).games,
                              arguments->all,
                              arguments->force,
                              arguments->strict,
                              arguments->keep_case,
                              arguments->all_themes,
                              arguments->tiles};
    common.announce_wait(request.extraction, FolderLock::writing);
    const PackResult result = pack(request);
    for (const std::string& note : result.notes) common.say(note);
    const ExitCode code = common.report(result.problems);
    for (const std::string& path : result.written) common.say("wrote " + path);
    for (const std::string& path : result.removed)
      common.say("removed " + path + ", which no edit makes any more");
    if (!result.written.empty()) {
      common.say(fmt::format("{}: {} game file{}", arguments->mod, result.written.size(),
                             result.written.size() == 1 ? "" : "s"));
    } else {
      common.say(!result.found_changes && result.problems.empty()
                     ? "Nothing was edited, so nothing was written."
                     : "Nothing was written.");
    }
    return code;
  };
}

}  // namespace popt::cli
