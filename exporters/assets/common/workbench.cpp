#include "exporters/assets/common/workbench.hpp"

#include "exporters/assets/common/workbench_state.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

template <class Map>
void add_keys_under(const Map& map, const std::string& folder, std::vector<std::string>& paths) {
  for (auto it = map.lower_bound(folder); it != map.end() && it->first.starts_with(folder); ++it)
    paths.push_back(it->first);
}

}  // namespace

std::string file_name_of(const InputRecord& input) {
  return lower_case(input.path.substr(input.path.rfind('/') + 1));
}

std::string game_path_of(const InputRecord& input) {
  const std::string name = file_name_of(input), path = "/" + lower_case(input.path);
  // A name can have two homes, such as a player's own camera presets in save/.
  for (const std::string_view folder :
       {"data/fenew", "data/d3d", "data", "levels", "objects", "language", "sound", "save"}) {
    if (path.ends_with(fmt::format("/{}/{}", folder, name))) return fmt::format("{}/{}", folder, name);
  }
  const std::string_view home = file_type_by_name(name).home;
  return fmt::format("{}/{}", home.empty() ? "data" : home, name);
}

Workbench::Workbench(const PackRequest& asked, const Install& install, Manifest extracted)
    : request(asked),
      manifest(std::move(extracted)),
      game(install),
      state_(new State{{install, asked.games}}) {
  state_->files = list_extraction(asked.extraction, manifest, asked.mod, game.trace().problems);
}

Workbench::~Workbench() = default;

std::set<std::string> Workbench::folders(const std::string& parent) const {
  std::vector<std::string> paths;
  add_keys_under(state_->files, parent + "/", paths);
  std::set<std::string> found;
  for (const std::string& path : paths) {
    const std::size_t end = path.find('/', parent.size() + 1);
    if (end != std::string::npos && end + 1 < path.size()) found.insert(path.substr(0, end + 1));
  }
  return found;
}

std::vector<std::string> Workbench::outputs_in(const std::string& folder) const {
  std::vector<std::string> paths;
  add_keys_under(manifest.outputs, folder, paths);
  add_keys_under(manifest.leftover_records, folder, paths);
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::vector<std::string> Workbench::added_files(const std::string& folder) const {
  std::vector<std::string> paths;
  add_keys_under(state_->files, folder, paths);
  std::erase_if(paths, [&](const std::string& path) {
    return !is_added(path) || path.find('/', folder.size()) != std::string::npos;
  });
  return paths;
}

std::vector<std::string> Workbench::files_in(const std::string& folder) const {
  std::vector<std::string> paths = outputs_in(folder);
  for (std::string& path : added_files(folder)) paths.push_back(std::move(path));
  return paths;
}

std::string Workbench::leading_output(const std::string& folder) const {
  const std::vector<std::string> paths = outputs_in(folder);
  for (const std::string& path : paths) {
    if (state_->is(path, ExtractionFile::edited)) return path;
  }
  for (const std::string& path : paths) {
    if (manifest.outputs.contains(path)) return path;
  }
  return paths.empty() ? "" : paths.front();
}

bool Workbench::has(const std::string& path) const {
  return manifest.record(path) != nullptr && state_->files.contains(path);
}

bool Workbench::is_added(const std::string& path) const { return state_->is(path, ExtractionFile::added); }

bool Workbench::edited(const std::string& path) {
  return has(path) && state_->is(path, ExtractionFile::edited);
}

bool Workbench::wanted(const std::string& path) {
  return changed(path) ||
         (request.all && has(path) && manifest.outputs.contains(path) && clashing_source(path).empty());
}

bool Workbench::is_copy_of(const std::string& path, const std::string& output) const {
  const OutputRecord* record = manifest.record(output);
  return record != nullptr && state_->files.contains(path) &&
         record->is_held_by(state_->files.at(path).location);
}

std::string Workbench::spelling(const std::string& path) const {
  return state_->files.contains(path) ? state_->files.at(path).spelling : path;
}

ExtractOptions Workbench::options_of(const std::string& path) const {
  const OutputRecord* record = manifest.record(path);
  return record != nullptr ? ExtractOptions::from(record->settings) : manifest.options;
}

const InputRecord* Workbench::source(const std::string& path, std::string_view name_or_format) const {
  const OutputRecord* record = manifest.record(path);
  if (record == nullptr) return nullptr;
  for (const std::string& name : record->sources) {
    const InputRecord* input = manifest.input(*record, name);
    if (input != nullptr && (input->format == name_or_format || file_name_of(*input) == name_or_format))
      return input;
  }
  return nullptr;
}

const GameFile* Workbench::original(const std::string& name, const InputRecord* extracted) {
  return extracted != nullptr ? state_->originals.find(*extracted) : game.find(name);
}

Bytes Workbench::original_bytes(const InputRecord& extracted) {
  const GameFile* file = state_->originals.find(extracted);
  if (file == nullptr)
    throw FileError(extracted.path,
                    "expected it under --game, to supply what the export does not hold, found no such file");
  return game.parse(*file, to_bytes);
}

void Workbench::pin_sources(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    const OutputRecord* record = manifest.record(path);
    if (record == nullptr) continue;
    for (const std::string& source : record->sources) {
      const InputRecord* input = manifest.input(*record, source);
      if (input != nullptr && !input->digest.empty()) state_->pins.emplace(file_name_of(*input), input);
    }
    for (const std::string& name : record->absent) state_->pins.emplace(name, nullptr);
  }
}

std::string Workbench::clashing_source(const std::string& path) const {
  const OutputRecord* record = manifest.record(path);
  if (record == nullptr) return "";
  std::map<std::string, bool> agrees;  // An output can have two sources of one name.
  for (const std::string& source : record->sources) {
    const InputRecord* input = manifest.input(*record, source);
    const auto pin = input != nullptr ? state_->pins.find(file_name_of(*input)) : state_->pins.end();
    // What a companion was does not change what the asset is.
    if (pin != state_->pins.end() && pin->second != nullptr && input->format != "palette" &&
        input->format != "language")
      agrees[pin->first] = agrees[pin->first] || pin->second->digest == input->digest;
  }
  const auto clash = std::ranges::find_if(agrees, [](const auto& entry) { return !entry.second; });
  return clash != agrees.end() ? clash->first : "";
}

void Workbench::pack_asset(const std::vector<std::string>& paths, const std::function<void()>& work,
                           const std::vector<std::string>& like) {
  State& state = *state_;
  if (std::ranges::none_of(paths, [&](const std::string& path) { return wanted(path); })) return;
  for (const std::string& path : paths) {
    if (changed(path)) state.asset_edits.insert(path);
  }
  // An edit may be older than the files around it, which a later run refreshed.
  pin_sources({state.asset_edits.begin(), state.asset_edits.end()});
  pin_sources(paths);
  pin_sources(like);
  const auto start_afresh = [&] {
    Trace trace{.problems = std::move(game.trace().problems)};
    game = Game(game.install());
    game.trace() = std::move(trace);
  };
  start_afresh();
  game.find_through([&](const std::string& name, const GameFile* near) -> const GameFile* {
    const auto pin = state.pins.find(name);
    if (pin == state.pins.end()) return game.install().find(name, near);
    return pin->second != nullptr ? state.originals.find(*pin->second) : nullptr;
  });
  const std::size_t notes_before = notes.size();
  try {
    work();
  } catch (const Error& error) {
    for (; !state.replaced.empty(); state.replaced.pop_back()) {
      auto& [path, before] = state.replaced.back();
      made.erase(path);
      if (before) made[path] = std::move(*before);
    }
    notes.resize(notes_before);
    for (const std::string& path : state.asset_edits) fail_with(path, error);
    if (state.asset_edits.empty()) fail_with(paths.front(), error);
  }
  state.pins.clear();
  state.asset_edits.clear();
  state.replaced.clear();
  start_afresh();
}

void Workbench::fail_with(const std::string& path, const Error& error) {
  const auto* blamed = dynamic_cast<const FileError*>(&error);
  if (blamed == nullptr) return refuse(path, error.what());
  if (blamed->problem.file == spelling(path)) return refuse(path, blamed->problem.message);
  const GameFile* file = game.install().at_path(blamed->problem.file);
  refuse(path, fmt::format("is not packed: {}: {}",
                           file != nullptr ? path_text(file->location) : blamed->problem.file,
                           blamed->problem.message));
}

bool Workbench::attempt(const std::string& path, const std::function<void()>& work) {
  try {
    work();
    return true;
  } catch (const Error& error) {
    fail_with(path, error);
    return false;
  }
}

Bytes Workbench::bytes_of(const std::string& path) const {
  if (const std::string name = clashing_source(path); !name.empty())
    fail("expected it and the edits beside it to come from one version of {}, found two; pack them in turn",
         name);
  return read_file(state_->files.contains(path) ? state_->files.at(path).location
                                                : request.extraction / path_from(path));
}

Bytes Workbench::read_beside(const std::string& path, const std::string& relative) {
  const std::string named =
      lower_case(path_text((path_from(path).parent_path() / path_from(relative)).lexically_normal()));
  if (!state_->files.contains(named))
    return read_file(
        find_in_any_case(request.extraction / path_from(spelling(path)).parent_path() / path_from(relative)));
  settle(named, true);
  return read_file(state_->files.at(named).location);
}

void Workbench::read_json(const std::string& path, const std::function<void(const JsonValue&)>& import) {
  std::vector<std::string> repeated;
  const Json document = read(path, [&](ByteView bytes) { return parse_json_noting(bytes, repeated); });
  JsonAudit audit;
  const JsonValue root(document, "", &audit);
  blame_file(spelling(path), [&] { import(root); });
  root.warn_of_unknown_keys();
  for (const std::string& key : repeated)
    warn(path, fmt::format("\"{}\" is given twice in one object, and the last one holds", key));
  for (std::string& message : audit.warnings) warn(path, std::move(message));
  for (std::string& message : audit.errors) refuse(path, std::move(message));
}

void Workbench::amend(const std::string& path, Bytes bytes) {
  state_->replaced.emplace_back(path,
                                made.contains(path) ? std::optional(std::move(made[path])) : std::nullopt);
  made[path] = std::move(bytes);
  state_->edits_behind[path].insert(state_->asset_edits.begin(), state_->asset_edits.end());
  state_->unchanged_made.erase(path);
}

void Workbench::add(const std::string& path, Bytes bytes, const InputRecord* extracted) {
  const bool unchanged = extracted != nullptr && digest_of(bytes) == extracted->digest;
  if (unchanged && (!request.all || made.contains(path))) return;
  if (made.contains(path) && !state_->unchanged_made.contains(path) && made.at(path) != bytes)
    throw FileError(path, "expected one export of this name to be packed, found two; the first is used");
  amend(path, std::move(bytes));
  if (unchanged) state_->unchanged_made.insert(path);
}

void Workbench::add_from(const std::string& from, const std::string& path, Bytes bytes,
                         const InputRecord* extracted) {
  const bool differs = extracted == nullptr || digest_of(bytes) != extracted->digest;
  add(path, std::move(bytes), extracted);
  settle(from, differs);
}

}  // namespace popt
