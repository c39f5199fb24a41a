#include "cli/command.hpp"
#include "exporters/pipeline/manifest.hpp"
#include "lib/support/parallel.hpp"

namespace popt::cli {
namespace {

struct Command {
  std::string_view name, summary;
  Action (*define)(CLI::App&);
};

constexpr Command commands[] = {
    {"extract", "Turn a game folder, a mod folder or single files into PNG, glTF and JSON", extract_command},
    {"info", "Say what is there; write nothing", info_command},
    {"sky", "Bake one sky", sky_command},
    {"view", "Render one view of a level or a saved game", view_command},
    {"verify", "Check a game, a mod or an extraction", verify_command},
    {"pack", "Turn an edited extraction back into game files", pack_command},
};

/// Takes the command's name out of the arguments. Only the common options may stand before it.
const Command& take_command(std::vector<std::string>& arguments) {
  auto word = arguments.begin();
  while (word != arguments.end() && word->starts_with('-')) {
    const bool has_value =
        *word == "--game" || *word == "-j" || *word == "--jobs" || *word == "--compression";
    word += has_value && word + 1 != arguments.end() ? 2 : 1;
  }
  for (const Command& command : commands) {
    if (word != arguments.end() && *word == command.name) {
      arguments.erase(word);
      return command;
    }
  }
  return commands[0];
}

void add_common(CLI::App& app, Common& common) {
  app.option_defaults()->group("Common options");
  app.add_option("--game", common.games,
                 "The install under a mod or a loose file (or POPT_GAME). May be repeated; the first wins")
      ->type_name("DIR")
      ->allow_extra_args(false);
  add_number(app, "-j,--jobs", common.threads, 1, 4096, "Threads (default: one a core)");
  app.add_flag("-q,--quiet", common.quiet, "Print errors only");
  add_choice<Compression>(app, "--compression", common.compression,
                          {{"fast", Compression::fast}, {"small", Compression::small}},
                          "Of PNG data (default: fast)");
  app.set_version_flag("--version", fmt::format("popt-extract {}", tool_version()), "Print the version");
}

int run(std::vector<std::string> arguments) {
  if (!arguments.empty() && arguments[0] == "help") arguments[0] = "--help";
  const Command& command = take_command(arguments);
  const bool is_default = &command == &commands[0];
  CLI::App app(std::string(command.summary),
               is_default ? "popt-extract" : fmt::format("popt-extract {}", command.name));
  if (is_default) {
    std::string list = "Other commands, each with its own --help:";
    for (const Command& other : std::span(commands).subspan(1))
      list += fmt::format("\n  popt-extract {:<8} {}", other.name, other.summary);
    app.footer(list);
  }
  const Action action = command.define(app);
  Common common;
  add_common(app, common);
  std::reverse(arguments.begin(), arguments.end());
  try {
    app.parse(arguments);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw UsageError(fmt::format("{}; see {} --help", error.what(), app.get_name()));
  }
  keep_freed_memory();
  ExitCode code = done;
  with_threads(common.threads, [&] { code = action(common); });
  return code;
}

}  // namespace
}  // namespace popt::cli

int main(int argc, char** argv) {
  const auto stop = [](const char* message, int code) {
    std::fprintf(stderr, "error: %s\n", message);
    return code;
  };
  try {
    return popt::cli::run({argv + 1, argv + argc});
  } catch (const popt::Error& error) {
    return stop(error.what(), popt::cli::bad_input);
  } catch (const std::bad_alloc&) {
    return stop("out of memory; try a smaller --size or fewer threads with -j", popt::cli::bad_usage);
  } catch (const std::exception& error) {
    return stop(error.what(), popt::cli::bad_usage);
  }
}
