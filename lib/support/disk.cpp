#include "lib/support/disk.hpp"

#ifndef _WIN32

namespace popt {

fs::path system_path(const fs::path& path) { return path; }

Entry disk_entry(const fs::path& path) {
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  return !fs::exists(status)           ? Entry::absent
         : fs::is_directory(status)    ? Entry::folder
         : fs::is_regular_file(status) ? Entry::file
                                       : Entry::other;
}

u64 disk_size(const fs::path& path, std::error_code& error) { return fs::file_size(path, error); }

std::vector<Listed> list_disk_folder(const fs::path& folder, std::error_code& error) {
  std::vector<Listed> entries;
  std::error_code ignored;
  for (fs::directory_iterator it(folder.empty() ? "." : folder, error), end; !error && it != end;
       it.increment(error)) {
    const fs::path name = it->path().filename();
    entries.push_back({folder.empty() ? name : it->path(), path_text(name),
                       it->is_directory(ignored) ? Entry::folder
                       : it->is_other(ignored)   ? Entry::other
                                                 : Entry::file,
                       it->is_symlink(ignored)});
  }
  return entries;
}

fs::path real_path(const fs::path& path) {
  std::error_code error;
  const fs::path whole = fs::absolute(path.empty() ? "." : path, error),
                 resolved = fs::weakly_canonical(whole, error);
  const fs::path real = error ? whole.lexically_normal() : resolved;
  return real.has_filename() ? real : real.parent_path();
}

std::error_code make_folders(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder / "", error);
  return error;
}

std::error_code rename_over(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::rename(from, to, error);
  return error;
}

std::error_code remove_entry(const fs::path& path) {
  std::error_code error;
  fs::remove(path, error);
  return error;
}

std::string reason_for(const std::error_code& error) { return error.message(); }

}  // namespace popt

#endif
