#pragma once

#include <optional>
#include <typeinfo>

#include "lib/game/install.hpp"

namespace popt {

/// What a piece of work depended on, and what went wrong in it.
struct Trace {
  std::set<const GameFile*> sources;
  std::set<std::string> absent;  ///< Names that were looked for and not found.
  std::set<Problem> problems;

  void merge(const Trace& other);
  bool has_errors() const;
};

class Game;

/// A value, or its failure, worked out once for any number of threads. Each user inherits its trace.
template <class T>
class Memo {
 public:
  template <class Make>
  const T& get(Game& game, Make make);

 private:
  std::mutex mutex_;
  std::optional<T> value_;
  std::exception_ptr failure_;
  Trace trace_;
};

/// One thread's way into an install. It finds and parses files, and records which, so that an output's
/// sources are observed rather than declared.
class Game {
 public:
  explicit Game(const Install& install) : install_(&install), cache_(std::make_shared<Cache>()) {}

  /// A game with the same parsed files and an empty trace, for another thread or another output.
  Game fork() const { return {install_, cache_}; }
  const Install& install() const { return *install_; }
  Trace& trace() { return trace_; }

  /// From now on this game and its forks find files through `finder`, in place of the install's own order.
  using Finder = std::function<const GameFile*(const std::string& name, const GameFile* near)>;
  void find_through(Finder finder) { cache_->finder = std::move(finder); }

  const GameFile* find(const std::string& name, const GameFile* near = nullptr);
  /// Throws `FileError` if there is no such file.
  const GameFile& require(const std::string& name, const GameFile* near = nullptr);
  /// Warns, saying what is lost, if there is no such file.
  const GameFile* want(const std::string& name, const GameFile* near, std::string_view otherwise);

  void report(Severity severity, const GameFile& file, std::string message);

  /// Runs `work`, giving any `Error` of it this file's name.
  template <class Work>
  auto blame(const GameFile& file, Work work) {
    trace_.sources.insert(&file);
    return blame_file(file.path, work);
  }

  /// Reads and parses a file that one job needs, without keeping it.
  template <class Parse>
  auto parse(const GameFile& file, Parse parser) {
    return blame(file, [&] { return parser(install_->read(file)); });
  }

  /// Reads and parses a file once for the whole run.
  template <class Parse>
  const auto& load(const GameFile& file, Parse parser) {
    return cached(file.path, [&](Game& game) { return game.parse(file, parser); });
  }

  /// `make(game)`, worked out once for each key and result type.
  template <class Make>
  const auto& cached(const std::string& key, Make make) {
    using Entry = Memo<std::invoke_result_t<Make, Game&>>;
    std::unique_lock lock(cache_->mutex);
    std::shared_ptr<void>& entry = cache_->entries[key + typeid(Entry).name()];
    if (!entry) entry = std::make_shared<Entry>();
    lock.unlock();
    return static_cast<Entry*>(entry.get())->get(*this, make);
  }

  /// Runs `work`. If a file is bad, records that and returns false, so that the caller can go on without it.
  template <class Work>
  bool attempt(Work work) {
    try {
      work();
      return true;
    } catch (const FileError& error) {
      trace_.problems.insert(error.problem);
      return false;
    }
  }

 private:
  struct Cache {
    std::mutex mutex;
    std::map<std::string, std::shared_ptr<void>> entries;
    Finder finder;
  };
  Game(const Install* install, std::shared_ptr<Cache> cache) : install_(install), cache_(std::move(cache)) {}
  std::string missing_message(const std::string& name) const;

  const Install* install_;
  std::shared_ptr<Cache> cache_;
  Trace trace_;
};

/// Warns of each file of a `--game` that looks like a mod, where the work so far used another in its place.
void warn_of_unused_mods(Game& game);

template <class T>
template <class Make>
const T& Memo<T>::get(Game& game, Make make) {
  const std::scoped_lock lock(mutex_);
  if (!value_ && !failure_) {
    Game own = game.fork();
    try {
      value_.emplace(make(own));
    } catch (const Error&) {
      failure_ = std::current_exception();
    }
    trace_ = own.trace();
  }
  game.trace().merge(trace_);
  if (failure_) std::rethrow_exception(failure_);
  return *value_;
}

}  // namespace popt
