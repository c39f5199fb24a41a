#include "lib/game/game.hpp"

namespace popt {

void Trace::merge(const Trace& other) {
  sources.insert(other.sources.begin(), other.sources.end());
  absent.insert(other.absent.begin(), other.absent.end());
  problems.insert(other.problems.begin(), other.problems.end());
}

bool Trace::has_errors() const {
  return std::any_of(problems.begin(), problems.end(),
                     [](const Problem& p) { return p.severity == Severity::error; });
}

const GameFile* Game::find(const std::string& name, const GameFile* near) {
  const GameFile* file = cache_->finder ? cache_->finder(name, near) : install_->find(name, near);
  if (file != nullptr) {
    trace_.sources.insert(file);
  } else {
    trace_.absent.insert(name);
  }
  return file;
}

const GameFile& Game::require(const std::string& name, const GameFile* near) {
  const GameFile* file = find(name, near);
  if (file == nullptr) throw FileError(name, missing_message(name));
  return *file;
}

const GameFile* Game::want(const std::string& name, const GameFile* near, std::string_view otherwise) {
  const GameFile* file = find(name, near);
  if (file == nullptr)
    trace_.problems.insert(
        {name, fmt::format("{}. Without it, {}", missing_message(name), otherwise), Severity::warning});
  return file;
}

void Game::report(Severity severity, const GameFile& file, std::string message) {
  trace_.problems.insert({file.path, std::move(message), severity});
}

std::string Game::missing_message(const std::string& name) const {
  const std::string_view home = file_type_by_name(name).home;
  return fmt::format("missing: expected it {}, found no such file; {}",
                     home.empty() ? "beside the file that needs it" : fmt::format("in {}/", home),
                     install_->has_base_game() ? "check the folder given with --game"
                                               : "for a mod, give its base game with --game DIR");
}

void warn_of_unused_mods(Game& game) {
  const Install& install = game.install();
  std::map<int, int> files;  // By layer.
  for (const GameFile& file : install.files()) ++files[file.layer];
  for (const GameFile* used : game.trace().sources) {
    if (used->path.starts_with("@game")) continue;
    const int own_files = files[0] + files[1];  // Those of PATH, and of the folder that it lies in.
    for (const GameFile* hidden : install.named(used->name)) {
      // A base game under a mod is meant to be hidden. It is the larger of the two.
      if (!hidden->path.starts_with("@game") || files[hidden->layer] >= own_files ||
          install.digest(*hidden) == install.digest(*used))
        continue;
      game.report(Severity::warning, *hidden,
                  used->selected
                      ? "is not shown, because the file named is another; name this one to see the mod's"
                      : "is not shown, because the game that the file named lies in comes before --game; to "
                        "see a mod over that game, give both: --game MOD --game GAME");
    }
  }
}

}  // namespace popt
