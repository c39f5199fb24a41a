#include "lib/support/tree.hpp"

#include "formats/text.hpp"

namespace popt {
namespace {

struct Zipped {
  std::shared_ptr<const Zip> zip;
  std::string path;  ///< Within it. Empty for the .zip itself.

  const Zip::Item* item() const { return zip->items().contains(path) ? &zip->items().at(path) : nullptr; }
  std::string prefix() const { return path.empty() ? "" : path + "/"; }
};

struct OpenZips {
  std::mutex mutex;
  std::map<std::tuple<fs::path, u64, fs::file_time_type>, std::shared_ptr<const Zip>> by_file;
};

OpenZips& open_zips() {
  static OpenZips zips;
  return zips;
}

std::optional<Zipped> find_zip(const fs::path& path) {
  const std::string text = path_text(path);
  if (lower_case(text).find(".zip") == std::string::npos) return std::nullopt;
  for (fs::path outer = path; outer.has_relative_path(); outer = outer.parent_path()) {
    if (!is_zip(outer)) continue;
    std::string inner = path_text(path.lexically_relative(outer).lexically_normal());
    if (inner.ends_with('/')) inner.pop_back();
    return Zipped{open_zip(outer), inner == "." ? "" : inner};
  }
  return std::nullopt;
}

/// The same, but not for the .zip itself.
std::optional<Zipped> find_within_zip(const fs::path& path) {
  const std::optional<Zipped> folder = path.has_filename() ? find_zip(path.parent_path()) : std::nullopt;
  return folder ? std::optional(Zipped{folder->zip, folder->prefix() + path_text(path.filename())})
                : std::nullopt;
}

void walk_under(const fs::path& folder, const std::string& prefix, int depth,
                const std::function<void(const Listed&, const std::string&)>& visit) {
  for (const Listed& entry : list_folder(folder)) {
    if (entry.kind != Entry::folder) visit(entry, prefix + entry.name);
    if (entry.kind == Entry::folder && !entry.is_link && depth > 0)
      walk_under(entry.path, prefix + entry.name + "/", depth - 1, visit);
  }
}

}  // namespace

bool has_zip_name(const fs::path& path) { return lower_case(path_text(path.extension())) == ".zip"; }
bool is_zip(const fs::path& path) { return has_zip_name(path) && disk_entry(path) == Entry::file; }

std::shared_ptr<const Zip> open_zip(const fs::path& path) {
  constexpr std::size_t most_open = 16;
  auto& [mutex, opened] = open_zips();
  std::error_code error;
  const std::tuple key{path, disk_size(path, error), fs::last_write_time(path, error)};
  const std::scoped_lock lock(mutex);
  if (const auto found = opened.find(key); found != opened.end()) return found->second;
  if (opened.size() >= most_open) opened.clear();
  try {
    return opened[key] = std::make_shared<Zip>(path);
  } catch (const Error& reason) {
    fail("{}: {}", path_text(path), reason.what());
  }
}

void close_zips() {
  const std::scoped_lock lock(open_zips().mutex);
  open_zips().by_file.clear();
}

Entry entry_at(const fs::path& path) {
  const std::optional<Zipped> zipped = find_within_zip(path);
  if (!zipped) return disk_entry(path);
  const auto next = zipped->zip->items().lower_bound(zipped->prefix());
  return next != zipped->zip->items().end() && next->first.starts_with(zipped->prefix()) ? Entry::folder
         : zipped->item() != nullptr                                                     ? Entry::file
                                                                                         : Entry::absent;
}

u64 size_at(const fs::path& path, std::error_code& error) {
  const std::optional<Zipped> zipped = find_within_zip(path);
  if (zipped)
    error = zipped->item() != nullptr ? std::error_code()
                                      : std::make_error_code(std::errc::no_such_file_or_directory);
  const u64 size = !zipped ? disk_size(path, error) : error ? 0 : zipped->item()->size;
  return error ? 0 : size;
}

std::vector<Listed> list_folder(const fs::path& folder, std::error_code& error) {
  const std::optional<Zipped> zipped = find_zip(folder);
  std::vector<Listed> entries = zipped ? std::vector<Listed>{} : list_disk_folder(folder, error);
  if (zipped) {
    const auto& items = zipped->zip->items();
    const std::string prefix = zipped->prefix();
    for (auto item = items.lower_bound(prefix); item != items.end() && item->first.starts_with(prefix);) {
      const std::size_t slash = item->first.find('/', prefix.size());
      const std::string name = item->first.substr(prefix.size(), slash - prefix.size());
      entries.push_back(
          {folder / path_from(name), name, slash == std::string::npos ? Entry::file : Entry::folder});
      item = slash == std::string::npos ? std::next(item) : items.lower_bound(prefix + name + char{'/' + 1});
    }
  }
  std::ranges::sort(entries, {}, &Listed::name);
  return entries;
}

std::vector<Listed> list_folder(const fs::path& folder) {
  std::error_code ignored;
  return list_folder(folder, ignored);
}

void walk_files(const fs::path& folder, int depth,
                const std::function<void(const Listed&, const std::string& path)>& visit) {
  walk_under(folder, "", depth, visit);
}

std::optional<Bytes> read_zipped(const fs::path& path, u64 offset, std::size_t count) {
  const std::optional<Zipped> file = find_within_zip(path);
  if (!file) return std::nullopt;
  if (file->item() == nullptr) fail("expected a file in the .zip, found none of that name");
  return file->zip->read(*file->item(), offset, count);
}

}  // namespace popt
