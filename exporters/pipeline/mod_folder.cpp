#include "exporters/pipeline/mod_folder.hpp"

#include <fmt/format.h>

#include "exporters/pipeline/mod_store.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/disk.hpp"
#include "lib/support/sharing.hpp"

namespace popt {
namespace {

constexpr const char* ledger_name = ".popt-packed.json";

/// A file that a pack wrote.
struct PackedFile {
  /// Two while it is being replaced, so that either is known after a kill.
  std::set<std::string> digests;
  std::set<std::string> edits;  ///< What it was made from.
  bool replaced = false;        ///< Another file was there first, so taking it out would not undo anything.
};
using PackedFiles = std::map<std::string, PackedFile>;

/// What each mod folder got from one extraction.
class Ledger {
 public:
  explicit Ledger(const PackRequest& request) : file_(request.extraction / ledger_name) {
    // From the extraction, so that the two can be moved together.
    const fs::path mod = real_path(request.mod);
    const fs::path relative = mod.lexically_relative(real_path(request.extraction));
    key_ = path_text(((relative.empty() ? mod : relative) / "").lexically_normal());
    try {
      const Json stored = parse_json(read_file(file_));
      if (stored.is_object()) all_ = stored;
      if (!all_.contains(key_)) return;
      for (const auto& [path, entry] : JsonValue(all_)[key_].members()) {
        if (path.find("..") != std::string::npos || path_from(path).has_root_path()) continue;
        PackedFile& file = files[path] = {.replaced = entry["replaced"].boolean()};
        for (const JsonValue& digest : entry["digests"].items()) file.digests.insert(digest.text());
        for (const JsonValue& edit : entry["edits"].items()) file.edits.insert(edit.text());
      }
    } catch (const Error&) {
      files.clear();  // With no record, nothing is taken out.
    }
  }

  PackedFiles files;

  /// Returns why it could not be kept, or nothing. An extraction that may only be read can still be packed.
  std::string save() {
    Json mine = Json::object();
    for (const auto& [path, file] : files)
      mine[path] = {{"digests", file.digests}, {"edits", file.edits}, {"replaced", file.replaced}};
    if (mine == all_.value(key_, Json::object())) return "";
    all_[key_] = std::move(mine);
    try {
      clear_temporaries_of(file_);
      write_file(file_, as_bytes(format_json(all_)));
      return "";
    } catch (const WriteError& error) {
      return error.what();
    }
  }

 private:
  fs::path file_;
  std::string key_;
  Json all_ = Json::object();
};

/// By lower-case path, how the games spell their files and folders. The first game wins.
std::map<std::string, std::string> spellings_in(const Install& install) {
  std::map<std::string, std::string> spellings;
  for (const GameFile& file : install.files()) {
    std::string path = file.path.substr(file.path.find('/') + 1);
    for (std::size_t end = path.size(); end != std::string::npos; end = path.rfind('/')) {
      path.resize(end);
      spellings.emplace(lower_case(path), path);
    }
  }
  return spellings;
}

std::string spelled(const std::string& path, const std::map<std::string, std::string>& spellings) {
  if (spellings.contains(path)) return spellings.at(path);
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? path : spelled(path.substr(0, slash), spellings) + path.substr(slash);
}

class ModWriter {
 public:
  ModWriter(Workbench& bench, PackResult& result)
      : bench_(bench), request_(bench.request), result_(result), ledger_(request_) {}

  void run() {
    const auto spellings =
        request_.keep_case ? spellings_in(bench_.game.install()) : std::map<std::string, std::string>{};
    for (const auto& [path, bytes] : bench_.made) {
      made_[spelled(path, spellings)] = path;
      refuse_to_write_into_a_game(target(spelled(path, spellings)), request_);
    }
    store_ = ModStore::open(request_.mod, request_.extraction, !made_.empty(), [&](const std::string& path) {
      return made_.contains(path) || ledger_.files.contains(path);
    });
    if (!request_.force) spare_the_work_of_others();
    const PackedFiles earlier = ledger_.files;
    write();
    for (const auto& [path, file] : earlier) {
      if (!made_.contains(path)) take_out(path, file);
    }
    store_->commit();
    if (const std::string reason = ledger_.save(); !reason.empty())
      result_.notes.push_back(reason + "; an edit that you undo will stay in the mod");
    name_strangers();
  }

 private:
  fs::path target(const std::string& path) const { return request_.mod / path_from(path); }

  void report(const std::string& path, std::string message, Severity severity) {
    result_.problems.insert({path_text(target(path)), std::move(message), severity});
  }

  void spare_the_work_of_others() {
    std::set<std::string> inputs, blocked;
    for (const auto& [path, input] : bench_.manifest.inputs) inputs.insert(input.digest);
    for (const auto& [path, name] : made_) {
      const std::string found = store_->digest(path);
      const auto ours = ledger_.files.find(path);
      if (found.empty() || found == digest_of(bench_.made.at(name)) ||
          (ours != ledger_.files.end() && ours->second.digests.contains(found)))
        continue;
      // The folder that was extracted is the likeliest thing to be named as MOD by mistake.
      if (inputs.contains(found)) {
        throw UsageError(path_text(target(path)) +
                         ": expected a new mod folder, found a file that the extraction was made from; "
                         "--force overwrites it");
      }
      if (ours == ledger_.files.end()) continue;
      report(path,
             "expected it as it was packed, found it changed since, so it is kept; --force overwrites it",
             Severity::error);
      spared_.insert(path);
      blocked.merge(bench_.edits_behind(name));
    }
    // The files of one asset, such as a bank's three, change together or not at all.
    for (const auto& [path, name] : made_) {
      if (std::ranges::any_of(bench_.edits_behind(name),
                              [&](const std::string& edit) { return blocked.contains(edit); }))
        spared_.insert(path);
    }
    for (const std::string& edit : blocked) {
      std::erase(result_.packed, edit);
      result_.problems.insert(
          {bench_.spelling(edit),
           "is not packed, because a file in the mod that it would replace was changed by hand"});
    }
  }

  void write() {
    for (const auto& [path, name] : made_) {
      if (spared_.contains(path)) continue;
      const Bytes& bytes = bench_.made.at(name);
      const std::string found = store_->digest(path);
      const auto [entry, is_new] = ledger_.files.try_emplace(path);
      if (is_new && !found.empty() && found != digest_of(bytes))
        result_.notes.push_back(path + ": replaces a file that this extraction had not packed");
      if (is_new) entry->second.replaced = !found.empty();
      entry->second.digests.insert(digest_of(bytes));
      entry->second.edits = bench_.edits_behind(name);
      store_->stage(path, bytes);
      result_.written.push_back(path);
    }
    ledger_.save();
    store_->commit();
    for (const std::string& path : result_.written)
      ledger_.files[path].digests = {digest_of(bench_.made.at(made_.at(path)))};
  }

  void take_out(const std::string& path, const PackedFile& file) {
    const std::string found = store_->digest(path);
    const bool respelled = std::ranges::any_of(result_.written, [&](const std::string& other) {
      return lower_case(other) == lower_case(path) && store_->is_same_file(path, other);
    });
    if (found.empty() || respelled) {
      ledger_.files.erase(path);
    } else if (std::ranges::any_of(file.edits,
                                   [&](const std::string& edit) { return bench_.has_failed(edit); })) {
      report(path, "stays as it was last packed, until the error in its edit is mended", Severity::warning);
    } else if (!file.digests.contains(found)) {
      report(path, "is no longer made by any edit, but was changed after packing, so it stays",
             Severity::warning);
    } else if (file.replaced) {
      report(path,
             "is no longer made by any edit, but it replaced another file, so it stays; delete it or put "
             "that one back",
             Severity::warning);
    } else {
      refuse_to_write_into_a_game(target(path), request_);
      store_->remove(path);
      ledger_.files.erase(path);
      result_.removed.push_back(path);
    }
  }

  /// They may be the user's own, or edits that were packed from elsewhere and undone since.
  void name_strangers() {
    std::vector<std::string> strangers;
    for (const std::string& path : store_->paths()) {
      const FileType& type = file_type_by_name(lower_case(path.substr(path.rfind('/') + 1)));
      const bool of_the_game =
          type.format != Format::unknown && type.format != Format::listed && type.format != Format::text;
      if (of_the_game && !ledger_.files.contains(path)) strangers.push_back(path);
    }
    if (strangers.empty()) return;
    constexpr int most_named = 8;
    std::sort(strangers.begin(), strangers.end());
    result_.notes.push_back(fmt::format(
        "{}: also has game files that this extraction did not pack: {}{}", path_text(request_.mod),
        fmt::join(std::span(strangers).first(std::min(count_of(strangers), most_named)), ", "),
        count_of(strangers) > most_named ? fmt::format(" and {} more", strangers.size() - most_named) : ""));
  }

  Workbench& bench_;
  const PackRequest& request_;
  PackResult& result_;
  Ledger ledger_;
  std::unique_ptr<ModStore> store_;
  std::map<std::string, std::string> made_;  ///< From the path as it is written to that in the workbench.
  std::set<std::string> spared_;
};

}  // namespace

void refuse_to_write_into_a_game(const fs::path& target, const PackRequest& request) {
  for (const fs::path& game : request.games) {
    if (is_inside(target, game))
      throw UsageError(fmt::format("{}: expected a mod folder apart from the game, found one within {}",
                                   path_text(target), path_text(game)));
  }
}

void update_mod_folder(Workbench& bench, PackResult& result) { ModWriter(bench, result).run(); }

}  // namespace popt
