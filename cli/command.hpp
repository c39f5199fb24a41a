#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <optional>

#include "exporters/files/product.hpp"
#include "formats/image.hpp"
#include "lib/game/install.hpp"
#include "lib/support/sharing.hpp"

namespace popt::cli {

enum ExitCode { done = 0, bad_input = 1, bad_usage = 2 };

/// The options of every command.
struct Common {
  std::vector<std::string> games;
  int threads = 0;
  bool quiet = false;
  Compression compression = Compression::fast;
  std::vector<std::string>* log = nullptr;  ///< If not null, it takes the lines in place of the terminal.

  InstallPaths paths(const std::vector<std::string>& inputs) const;
  /// Prints a result, unless told to be quiet.
  void say(const std::string& line) const;
  /// To standard error.
  void complain(const std::string& line) const;
  void say_written(const std::vector<fs::path>& files) const;
  /// Says why nothing will happen for a while, if another run has the folder.
  void announce_wait(const fs::path& folder, FolderLock::Use use) const;
  /// Prints the problems, one a line, and returns the exit code that they call for.
  ExitCode report(const std::set<Problem>& problems, const Install* install = nullptr) const;
};

/// To standard output. Names come from files, and must not drive the terminal.
void print_line(const std::string& line);
void print_json(const std::string& json);

/// A command adds its options to the parser, and returns what to do once they are read.
using Action = std::function<ExitCode(const Common&)>;
Action extract_command(CLI::App& app);
Action info_command(CLI::App& app);
Action sky_command(CLI::App& app);
Action view_command(CLI::App& app);
Action verify_command(CLI::App& app);
Action pack_command(CLI::App& app);
Action convert_all_command(CLI::App& app);

/// An option that `read` turns from text into a value. `read` returns false if the text is not what is
/// `expected`.
CLI::Option* add_parsed(CLI::App& app, const std::string& name, const std::string& placeholder,
                        const std::string& help, const std::string& expected,
                        const std::function<bool(const std::string&)>& read);
CLI::Option* add_theme(CLI::App& app, char& theme);
CLI::Option* add_size(CLI::App& app, std::optional<Size>& size, const std::string& help);

/// `count` numbers with commas between them, each from `low` to `high`, or nothing.
std::optional<std::vector<double>> number_list(const std::string& text, int count, double low, double high);

/// A number from `low` to `high`, into a plain or an optional variable of type `T`.
template <class T, class Target>
CLI::Option* add_number(CLI::App& app, const std::string& name, Target& target, T low, T high,
                        const std::string& help) {
  const std::string expected =
      fmt::format("a {}number from {} to {}", std::is_integral_v<T> ? "whole " : "", low, high);
  return add_parsed(app, name, "N", help, expected, [&target, low, high](const std::string& text) {
    const auto numbers = number_list(text, 1, low, high);
    if (!numbers || static_cast<T>(numbers->front()) != numbers->front()) return false;
    target = static_cast<T>(numbers->front());
    return true;
  });
}

/// One of some names, each standing for a value.
template <class T, class Target>
CLI::Option* add_choice(CLI::App& app, const std::string& name, Target& target,
                        std::vector<std::pair<std::string, T>> choices, const std::string& help) {
  std::string names;
  for (const auto& choice : choices) names += (names.empty() ? "" : "|") + choice.first;
  return add_parsed(app, name, names, help, names, [&target, choices](const std::string& text) {
    const auto found = std::find_if(choices.begin(), choices.end(),
                                    [&](const auto& choice) { return choice.first == text; });
    if (found != choices.end()) target = found->second;
    return found != choices.end();
  });
}

/// Runs `check`, and turns any `Error` of it into a fault of the named option.
template <class Check>
void as_usage(std::string_view option, Check check) {
  try {
    check();
  } catch (const Error& error) {
    throw UsageError(fmt::format("{}: {}", option, error.what()));
  }
}

/// A bar on standard error, if that is a terminal.
std::function<void(int, int)> progress_bar(const Common& common);

}  // namespace popt::cli
