#include "cli/arguments.hpp"
#include "formats/text.hpp"
#include "lib/support/parallel.hpp"

namespace popt::cli {
namespace {

std::string command_list() {
  std::string list = "Other commands, each with its own --help:";
  for (const Command& other : all_commands().subspan(1))
    list += fmt::format("\n  popt-extract {:<8} {}", other.name, other.summary);
  return list;
}

int run(std::vector<std::string> arguments) {
  if (arguments.empty()) {
    fmt::print(
        "popt-extract turns the files of Populous: The Beginning into PNG, glTF and JSON, and packs edits "
        "back.\n\n"
        "  popt-extract GAME -o work                     Extract, then open work/index.html\n"
        "  popt-extract pack work --game GAME -o my-mod  Make a mod of what you edited\n\n{}\n",
        command_list());
    throw UsageError(
        "PATH: expected a game folder, a mod folder or single files, found none; see popt-extract --help");
  }
  const Command& command = take_command(arguments);
  const bool is_default = &command == all_commands().data();
  CLI::App app(std::string(command.summary),
               is_default ? "popt-extract" : fmt::format("popt-extract {}", command.name));
  if (is_default) app.footer(command_list());
  const Action action = command.define(app);
  Common common;
  add_common(app, common);
  try {
    parse_arguments(app, std::move(arguments));
  } catch (const CLI::Success& request) {
    return app.exit(request);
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
    std::fputs(("error: " + popt::printable(message) + "\n").c_str(), stderr);
    return code;
  };
  try {
    const int code = popt::cli::run({argv + 1, argv + argc});
    // A report that went to a full disk must not pass for one that was written.
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      popt::refuse_to_write("standard output", popt::last_system_error());
    return code;
  } catch (const popt::Error& error) {
    return stop(error.what(), popt::cli::bad_input);
  } catch (const std::bad_alloc&) {
    return stop("out of memory; try a smaller --size or fewer threads with -j", popt::cli::bad_usage);
  } catch (const std::exception& error) {
    return stop(error.what(), popt::cli::bad_usage);
  }
}
