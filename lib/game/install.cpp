#include "lib/game/install.hpp"

#include "formats/text.hpp"
#include "lib/game/folders.hpp"
#include "lib/support/digest.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

void refuse_other_archives(const fs::path& path) {
  const std::string extension = lower_case(path_text(path.extension()));
  if (entry_at(path) != Entry::file) return;
  const Bytes start = extension == ".zip" ? read_file_part(path, 0, 4) : Bytes{};
  if (extension == ".rar" || extension == ".7z" || as_text(start) == "Rar!" ||
      as_text(start).starts_with("7z"))
    throw UsageError(fmt::format(
        "{}: expected a folder or a .zip, found another kind of archive; unpack it first", path_text(path)));
}

/// Absolute, with links resolved in the folders but not in a file's own name, which says what it is.
fs::path resolve_path(const fs::path& path) {
  refuse_other_archives(path);
  const Entry kind = entry_at(path);
  if (kind == Entry::folder) return real_path(path);
  if (kind != Entry::file) {
    throw UsageError(fmt::format("{}: expected a file or a folder, found {}", path_text(path),
                                 kind == Entry::other ? "a special file" : "nothing of that name"));
  }
  return real_path(path.parent_path()) / path.filename();
}

const FileType& identify_file(const GameFile& file) {
  const FileType& named = file_type_by_name(file.name);
  if (named.format != Format::unknown) return named;
  try {
    return file_type_by_content(read_file_part(file.location, 0, file_start_bytes), file.size);
  } catch (const Error&) {
    return named;
  }
}

int shared_folder_depth(std::string_view a, std::string_view b) {
  const auto end = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first;
  return static_cast<int>(std::count(a.begin(), end, '/'));
}

}  // namespace

int GameFile::number() const {
  const std::size_t first = std::min(name.find_first_of("0123456789"), name.size());
  const std::size_t digits = std::min(name.find_first_not_of("0123456789", first), name.size()) - first;
  return digits >= 1 && digits <= 9 ? std::stoi(name.substr(first, digits)) : -1;
}

struct Install::Scan {
  fs::path skip;
  int layer = 0, input = 0;
  bool selected = true;
  std::set<std::string> folders = {}, files = {}, paths = {};
};

Install::Install(const InstallPaths& paths) : has_base_game_(!paths.games.empty()) {
  Scan scan{paths.skip.empty() ? fs::path() : real_path(paths.skip)};
  std::vector<fs::path> roots;
  for (const fs::path& given : paths.inputs) {
    const fs::path named = resolve_path(given), input = enter(named);
    const std::string name = path_text(named.filename());
    const bool is_folder = holds_files(input);
    if (is_folder && is_extraction(input)) {
      throw UsageError(
          fmt::format("{}: expected a game or a mod, found an extraction; `pack` turns it into a mod, and "
                      "`verify` checks it",
                      path_text(given)));
    }
    if (is_folder) {
      scan_folder(scan, input, paths.inputs.size() > 1 ? name + "/" : "", 0);
    } else {
      add_file(scan, input, name);
    }
    roots.push_back(game_root(is_folder ? input : input.parent_path()));
    ++scan.input;
  }
  if (paths.overlaid) {
    std::map<std::string, int> first_input;
    for (const GameFile& file : files_) first_input.emplace(file.name, file.input);
    std::erase_if(files_, [&](const GameFile& file) { return first_input[file.name] < file.input; });
  }
  scan.selected = false;
  add_games(scan, roots, paths.games);
  std::sort(files_.begin(), files_.end(), [](const GameFile& a, const GameFile& b) {
    return std::tie(a.layer, a.input, a.path) < std::tie(b.layer, b.input, b.path);
  });
  for (const GameFile& file : files_) by_name_[file.name].push_back(&file);
  for (GameFile& file : files_) {
    if (file.format() != Format::unknown) continue;
    // An older sprite bank and a level's header have no magic, but what lies beside them gives them away.
    const auto beside = [&](const char* extension, Format format) {
      const GameFile* other = find(file.stem() + extension, &file);
      return other != nullptr && other->folder == file.folder && other->format() == format;
    };
    if (file.name.ends_with(".dat") && beside(".tab", Format::sprite_index))
      file.type = &file_type_by_name(".spr");
    if (file.name.ends_with(".hdr") && beside(".dat", Format::level))
      file.type = &file_type_by_name("levl.hdr");
  }
}

fs::path Install::enter(const fs::path& path) {
  if (!is_zip(path)) return path;
  for (const auto& [name, reason] : open_zip(path)->refused())
    problems_.push_back({path_text(path.filename()) + "/" + name, reason});
  return without_wrapper(path);
}

void Install::add_games(Scan& scan, const std::vector<fs::path>& own, const std::vector<fs::path>& given) {
  std::vector<fs::path> games;
  for (const fs::path& game : given) {
    refuse_other_archives(game);
    if (!holds_files(game) || is_extraction(game)) {
      throw UsageError(fmt::format("{}: expected a game folder for --game or POPT_GAME, found {}",
                                   path_text(game),
                                   is_extraction(game) ? "an extraction"
                                   : is_present(game)  ? "a file"
                                                       : "no such folder"));
    }
    games.push_back(game_root(enter(resolve_path(game))));
  }
  const auto add_layer = [&](const fs::path& root, std::string_view label, std::size_t index) {
    scan_folder(scan, root, index == 0 ? fmt::format("@{}/", label) : fmt::format("@{}{}/", label, index + 1),
                0);
  };
  for (std::size_t i = 0; i < own.size(); ++i) {
    ++scan.layer;
    // An input's own game comes first, unless it is given a later place among the others.
    const auto place = std::find(games.begin(), games.end(), own[i]);
    if (place == games.begin() || place == games.end()) add_layer(own[i], "folder", i);
  }
  for (std::size_t i = 0; i < games.size(); ++i) {
    ++scan.layer;
    const std::size_t before = files_.size();
    add_layer(games[i], "game", i);
    if (std::any_of(files_.begin() + static_cast<i64>(before), files_.end(), [](const GameFile& file) {
          return file.format() == Format::palette || file.format() == Format::level;
        }))
      continue;
    const std::vector<fs::path> found = games_under(games[i]);
    if (found.empty()) continue;
    add_layer(found[0], "game", i);
    if (found.size() == 1) continue;
    const auto shown = [&](std::size_t n) {
      return path_text(given[i] / found[n].lexically_relative(games[i]));
    };
    problems_.push_back(
        {path_text(given[i]),
         fmt::format(
             "expected one game in it, found {}; {} is used, and not {}. Name the one you mean with --game",
             found.size(), shown(0), shown(1)),
         Severity::warning});
  }
}

void Install::scan_folder(Scan& scan, const fs::path& folder, const std::string& prefix, int depth) {
  std::error_code error;
  const fs::path real = real_path(folder);
  if (depth > 0 && (real == scan.skip || is_extraction(folder))) return;
  if (!scan.folders.insert(path_text(real)).second) return;  // Seen already, or a loop of links.
  if (depth > limits::folder_depth) {
    problems_.push_back(
        {prefix, fmt::format("expected folders at most {} deep; this one is skipped", limits::folder_depth),
         Severity::warning});
    return;
  }
  const std::vector<Listed> entries = list_folder(folder, error);
  if (error && scan.selected)
    problems_.push_back(
        {prefix.empty() ? "." : prefix, "expected a readable folder, found: " + reason_for(error)});
  for (const Listed& entry : entries) {
    if (entry.name.starts_with('.') || entry.name == "__MACOSX") continue;
    // A companion's folder may be someone's whole home, so only the game's own subfolders are entered.
    if (entry.kind == Entry::folder && (scan.selected || is_game_subfolder(entry.path)))
      scan_folder(scan, entry.path, prefix + entry.name + "/", depth + 1);
    if (entry.kind == Entry::file) add_file(scan, entry.path, prefix + entry.name);
  }
}

void Install::add_file(Scan& scan, const fs::path& location, const std::string& path) {
  const std::string absolute = path_text(location);
  if (!scan.files.insert(absolute).second) return;
  const std::size_t name_start = absolute.rfind('/') + 1;
  GameFile file{.location = location,
                .path = path,
                .name = lower_case(absolute.substr(name_start)),
                .folder = lower_case(absolute.substr(0, name_start)),
                .layer = scan.layer,
                .input = scan.input,
                .selected = scan.selected};
  for (int n = 2; !scan.paths.insert(file.path).second; ++n) file.path = fmt::format("@input{}/{}", n, path);
  std::error_code error;
  file.size = size_at(location, error);
  file.type = scan.selected ? &identify_file(file) : &file_type_by_name(file.name);
  files_.push_back(std::move(file));
}

std::span<const GameFile* const> Install::named(std::string_view name) const {
  const auto found = by_name_.find(name);
  if (found == by_name_.end()) return {};
  return found->second;
}

const GameFile* Install::find(std::string_view name, const GameFile* near) const {
  const auto rank = [&](const GameFile* file) {
    const bool beside = near != nullptr && file->folder == near->folder;
    const int closeness = near != nullptr ? shared_folder_depth(file->folder, near->folder) : 0;
    // The game prefers a player's own camera presets.
    const bool preferred = file->format() == Format::view_config && file->folder.ends_with("/save/");
    const bool at_home = file->folder.ends_with(fmt::format("/{}/", file->type->home));
    return std::tuple(!beside, file->layer, -closeness, file->input, !preferred, !at_home,
                      file->folder.size());
  };
  const auto candidates = named(name);
  if (candidates.empty()) return nullptr;
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](auto* a, auto* b) { return rank(a) < rank(b); });
}

const GameFile* Install::at_path(std::string_view path) const {
  for (const GameFile* file : named(lower_case(path.substr(path.rfind('/') + 1)))) {
    if (file->path == path) return file;
  }
  return nullptr;
}

Bytes Install::read(const GameFile& file) const {
  Bytes bytes = read_file(file.location);
  std::string digest = digest_of(bytes);
  const std::scoped_lock lock(mutex_);
  digests_.emplace(&file, std::move(digest));
  return bytes;
}

std::string Install::digest(const GameFile& file) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = digests_.find(&file); found != digests_.end()) return found->second;
  }
  std::string digest;
  try {
    // Past the size limit only a container is ever read. It is digested in pieces, so memory stays bounded.
    if (file.size > limits::file_bytes && file.format() != Format::portal) return "";
    const u64 piece = file.size > limits::file_bytes ? 4 << 20 : limits::file_bytes;
    for (u64 offset = 0; offset == 0 || offset < file.size; offset += piece) {
      digest += digest_of(read_file_part(file.location, offset, std::min(file.size - offset, piece)));
    }
    if (file.size > limits::file_bytes) digest = digest_of(as_bytes(digest));
  } catch (const Error&) {
    digest.clear();
  }
  const std::scoped_lock lock(mutex_);
  return digests_.emplace(&file, digest).first->second;
}

}  // namespace popt
