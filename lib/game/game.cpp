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
  const GameFile* file = install_->find(name, near);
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
  return fmt::format("missing: expected it in {}/, found no such file; {}", file_type_by_name(name).home,
                     install_->has_base_game() ? "check the folder given with --game"
                                               : "for a mod, give its base game with --game DIR");
}

}  // namespace popt
