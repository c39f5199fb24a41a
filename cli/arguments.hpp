#pragma once

#include "cli/command.hpp"

/// From the words typed to a command with its options.
namespace popt::cli {

struct Command {
  std::string_view name, summary;
  Action (*define)(CLI::App&);
};

/// The first is the one that needs no name.
std::span<const Command> all_commands();

/// Takes the command's name out of the arguments. Throws `UsageError` for what can only be a slip for one.
const Command& take_command(std::vector<std::string>& arguments);

void add_common(CLI::App& app, Common& common);
/// Throws `CLI::Success` for `--help` and `--version`, and `UsageError`.
void parse_arguments(CLI::App& app, std::vector<std::string> arguments);

}  // namespace popt::cli
