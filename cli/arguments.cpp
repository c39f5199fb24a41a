#include "cli/arguments.hpp"

#include "exporters/pipeline/manifest.hpp"
#include "formats/text.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

constexpr Command commands[] = {
    {"extract", "Turn a game folder, a mod folder or single files into PNG, glTF and JSON", extract_command},
    {"info", "Say what is there; write nothing", info_command},
    {"sky", "Bake one sky", sky_command},
    {"view", "Render one view of a level or a saved game", view_command},
    {"verify", "Check a game, a mod or an extraction", verify_command},
    {"pack", "Turn an edited extraction back into game files", pack_command},
    {"convert-all", "Extract each mod of a folder, and end with a table", convert_all_command},
};

bool is_path(const std::string& word) { return is_present(path_from(word)); }

bool needs_value(const CLI::App& app, const std::string& word) {
  const CLI::Option* option = word.starts_with('-') ? app.get_option_no_throw(word) : nullptr;
  return option != nullptr && option->get_items_expected_min() > 0;
}

bool any_command_needs_value(const std::string& option) {
  return std::ranges::any_of(commands, [&](const Command& command) {
    CLI::App app;
    Common common;
    const Action action = command.define(app);
    add_common(app, common);
    return needs_value(app, option);
  });
}

/// Where the next word is that is neither an option nor an option's value.
std::size_t next_plain_word(const std::vector<std::string>& arguments, std::size_t at) {
  while (at < arguments.size() && arguments[at].starts_with('-') && arguments[at] != "--")
    at += any_command_needs_value(arguments[at]) ? 2 : 1;
  return std::min(at, arguments.size());
}

/// A folder named like a command is the thing to extract if the command would lack what it needs.
bool is_meant_as_path(const std::vector<std::string>& arguments, std::size_t at) {
  if (!is_path(arguments[at]) || next_plain_word(arguments, at + 1) < arguments.size()) return false;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const std::string& word = arguments[i];
    const bool is_output = word.starts_with("--output=") || (word.starts_with("-o") && word.size() > 2) ||
                           (i > 0 && (arguments[i - 1] == "-o" || arguments[i - 1] == "--output"));
    if (word == "-h" || word == "--help" || word == "--orbit") return false;
    if (is_output && arguments[at] == "sky" && path_from(word).has_extension()) return false;
  }
  return true;
}

/// The parser reads some words as lists or as marks of its own, and a leading hyphen as an option. With `./`
/// before them they are the same paths, and safe.
void shield_paths(const CLI::App& app, std::vector<std::string>& arguments) {
  for (std::string& word : arguments) {
    const bool special = word.starts_with('[') || word == "++" || word == "%%" || word == "{}";
    const bool option = word == "--" || app.get_option_no_throw(word.substr(0, word.find('='))) != nullptr;
    if (special || (word.starts_with('-') && !option && is_path(word))) word.insert(0, "./");
  }
}

std::string option_suggestion(const CLI::App& app, const std::vector<std::string>& arguments) {
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string& word : arguments) {
    const std::string name = word.substr(0, word.find('='));
    if (name.starts_with("--") && name.size() > 2 && app.get_option_no_throw(name) == nullptr)
      return fmt::format("{}: expected an option of {}, found no such one{}", name, app.get_name(),
                         nearest_name(name, names).empty() ? "; see --help" : suggestion(name, names));
  }
  return "";
}

}  // namespace

std::span<const Command> all_commands() { return commands; }

const Command& take_command(std::vector<std::string>& arguments) {
  const std::size_t at = next_plain_word(arguments, 0);
  if (at == arguments.size() || arguments[at] == "--") return commands[0];
  const std::string word = arguments[at];
  if (word == "help" && at == 0 && !is_meant_as_path(arguments, at)) {
    arguments[0] = "--help";
    return take_command(arguments);
  }
  std::vector<std::string> names;
  for (const Command& command : commands) {
    names.emplace_back(command.name);
    const bool named = word == command.name ? !is_meant_as_path(arguments, at)
                                            : lower_case(word) == command.name && !is_path(word);
    if (!named) continue;
    arguments.erase(arguments.begin() + static_cast<i64>(at));
    return command;
  }
  if (!nearest_name(word, names).empty() && !is_present(find_in_any_case(path_from(word))))
    throw UsageError(fmt::format("{}: expected a command, a file or a folder, found none of that name{}",
                                 word, suggestion(word, names)));
  return commands[0];
}

void add_common(CLI::App& app, Common& common) {
  app.option_defaults()->group("Common options");
  app.add_option("--game", common.games,
                 "The install under a mod or a loose file, as a folder or a .zip (or POPT_GAME). May be "
                 "repeated; the first wins")
      ->type_name("DIR")
      ->allow_extra_args(false);
  add_number(app, "-j,--jobs", common.threads, 1, 4096, "Threads (default: one a core)");
  app.add_flag("-q,--quiet", common.quiet, "Print errors only");
  add_choice<Compression>(app, "--compression", common.compression,
                          {{"fast", Compression::fast}, {"small", Compression::small}},
                          "Of PNG data (default: fast)");
  app.set_version_flag("--version", fmt::format("popt-extract {}", tool_version()), "Print the version");
}

void parse_arguments(CLI::App& app, std::vector<std::string> arguments) {
  shield_paths(app, arguments);
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success&) {
    throw;
  } catch (const CLI::ParseError& error) {
    const std::string unknown = option_suggestion(app, arguments);
    throw UsageError(unknown.empty() ? fmt::format("{}; see {} --help", error.what(), app.get_name())
                                     : unknown);
  }
}

}  // namespace popt::cli
