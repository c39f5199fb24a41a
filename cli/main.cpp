#include "cli/arguments.hpp"
#include "cli/platform.hpp"
#include "formats/text.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

std::string command_list() {
  std::string list = "Other commands, each with its own --help:";
  for (const Command& other : all_commands().subspan(1))
    list += fmt::format("\n  popt-extract {:<11} {}", other.name, other.summary);
  return list;
}

int run(std::vector<std::string> arguments) {
  if (Console::closes_with_the_run() && arguments.empty()) {
    fmt::print(
        "popt-extract turns the files of Populous: The Beginning into pictures, 3D models and text.\n\n"
        "Drag the game's folder, a mod's folder or a mod's .zip onto popt-extract.exe.\n"
        "It extracts beside what you dropped, changes nothing in it, and opens a gallery.\n\n"
        "To pack your edits into a mod, and for all else, see README.md.\n");
    return done;
  }
  if (Console::closes_with_the_run() &&
      std::ranges::all_of(arguments, [](const std::string& word) { return is_present(path_from(word)); }))
    arguments.emplace_back("--beside");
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
  app.allow_windows_style_options(false);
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

int run_and_report(std::vector<std::string> arguments) {
  const auto stop = [](const char* message, int code) {
    std::fputs(("error: " + printable(message) + "\n").c_str(), stderr);
    return code;
  };
  try {
    const int code = run(std::move(arguments));
    // A report that went to a full disk must not pass for one that was written.
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      refuse_to_write("standard output", last_system_error());
    return code;
  } catch (const Error& error) {
    return stop(error.what(), bad_input);
  } catch (const std::bad_alloc&) {
    return stop("out of memory; try a smaller --size or fewer threads with -j", bad_usage);
  } catch (const std::exception& error) {
    return stop(error.what(), bad_usage);
  }
}

}  // namespace
}  // namespace popt::cli

int main(int argc, char** argv) {
  const popt::cli::Console console;
  const int code = popt::cli::run_and_report(popt::cli::program_arguments(argc, argv));
  if (popt::cli::Console::closes_with_the_run()) {
    std::fputs("\nPress Enter to close this window.\n", stderr);
    std::getchar();
  }
  return code;
}
