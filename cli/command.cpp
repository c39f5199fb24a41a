#include "cli/command.hpp"

#include "formats/level.hpp"
#include "formats/text.hpp"
#include "lib/game/installed_game.hpp"

namespace popt::cli {

InstallPaths Common::paths(const std::vector<std::string>& inputs) const {
  InstallPaths result;
  for (const std::string& input : inputs) result.inputs.push_back(find_in_any_case(path_from(input)));
  for (const std::string& game : games) result.games.push_back(find_in_any_case(path_from(game)));
  if (const std::string named = environment_text("POPT_GAME"); games.empty() && !named.empty())
    result.games.push_back(find_in_any_case(path_from(named)));
  const std::optional<fs::path> installed = result.games.empty() ? find_installed_game() : std::nullopt;
  if (installed && std::ranges::none_of(result.inputs, is_extraction) && needs_base_game(Install(result))) {
    result.games.push_back(*installed);
    if (!quiet) complain(fmt::format("Using the game in {}; --game names another", path_text(*installed)));
  }
  return result;
}

void Common::say(const std::string& line) const {
  if (!quiet) log != nullptr ? log->push_back(printable(line)) : print_line(line);
}

void Common::complain(const std::string& line) const {
  log != nullptr ? log->push_back(printable(line)) : fmt::print(stderr, "{}\n", printable(line));
}

void print_line(const std::string& line) { fmt::print("{}\n", printable(line)); }

void print_json(const std::string& json) {
  // JSON escapes the controls below the space itself, but terminals obey the higher ones too.
  std::string text;
  for (const char32_t c : decode_utf8(json)) {
    if (c >= 0x7F && c < 0xA0) {
      text += fmt::format("\\u{:04x}", static_cast<u32>(c));
    } else {
      append_utf8(text, c);
    }
  }
  fmt::print("{}", text);
}

void Common::announce_wait(const fs::path& folder, FolderLock::Use use) const {
  if (!quiet && FolderLock::is_busy(folder, use))
    complain("Waiting for another run that is using " + path_text(folder));
}

void Common::say_written(const std::vector<fs::path>& files) const {
  say(path_text(files.front()) + (files.size() > 1 ? " to " + path_text(files.back()) : ""));
}

ExitCode Common::report(const std::set<Problem>& problems, const Install* install) const {
  ExitCode code = done;
  for (const Problem& problem : problems) {
    if (problem.severity == Severity::error) code = bad_input;
    if (problem.severity == Severity::warning && quiet) continue;
    // A companion's path in the manifest does not say where it is.
    const GameFile* file =
        install != nullptr && problem.file.starts_with('@') ? install->at_path(problem.file) : nullptr;
    complain(fmt::format("{}: {}: {}", severity_name(problem.severity),
                         file != nullptr ? path_text(file->location) : problem.file, problem.message));
  }
  return code;
}

CLI::Option* add_parsed(CLI::App& app, const std::string& name, const std::string& placeholder,
                        const std::string& help, const std::string& expected,
                        const std::function<bool(const std::string&)>& read) {
  const auto take = [=](const std::string& text) {
    if (!read(lower_case(text)))
      throw UsageError(fmt::format("{}: expected {}, found \"{}\"", name, expected, text));
  };
  return app.add_option_function<std::string>(name, take, help)->type_name(placeholder);
}

CLI::Option* add_theme(CLI::App& app, char& theme) {
  return add_parsed(app, "--theme", "T",
                    "Use this theme (default: the level's own, else c, else the first present)",
                    "one of 0-9 and a-z", [&theme](const std::string& text) {
                      theme = text[0];
                      return text.size() == 1 && theme_letters.find(theme) != std::string_view::npos;
                    });
}

CLI::Option* add_size(CLI::App& app, std::optional<Size>& size, const std::string& help) {
  const std::string expected = fmt::format("WIDTHxHEIGHT, at most {} a side and {} pixels in all",
                                           limits::picture_side, limits::picture_pixels);
  return add_parsed(app, "--size", "WxH", help, expected, [&size](std::string text) {
    std::replace(text.begin(), text.end(), 'x', ',');
    const auto sides = number_list(text, 2, 1, limits::picture_side);
    if (!sides || text.find('.') != std::string::npos || (*sides)[0] * (*sides)[1] > limits::picture_pixels)
      return false;
    size = Size{static_cast<int>((*sides)[0]), static_cast<int>((*sides)[1])};
    return true;
  });
}

std::optional<std::vector<double>> number_list(const std::string& text, int count, double low, double high) {
  std::vector<double> numbers;
  for (const std::string_view part : split(text, ',')) {
    const auto number = to_number(part);
    if (!number || *number < low || *number > high) return std::nullopt;
    numbers.push_back(*number);
  }
  return count_of(numbers) == count ? std::optional(numbers) : std::nullopt;
}

std::function<void(int, int)> progress_bar(const Common& common) {
  if (common.quiet || common.log != nullptr || !stderr_is_terminal()) return {};
  return [shown = -1](int finished, int total) mutable {
    constexpr int width = 40;
    const int percent = 100 * finished / total;
    if (std::exchange(shown, percent) == percent) return;
    const std::string bar =
        fmt::format("[{:<{}}] {}/{}", std::string(width * finished / total, '#'), width, finished, total);
    fmt::print(stderr, "\r{}\r", finished < total ? bar : std::string(bar.size(), ' '));
  };
}

}  // namespace popt::cli
