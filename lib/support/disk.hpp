#pragma once

#include "lib/support/system.hpp"

/// The file system, with paths of any length. The standard library's stops at 260 characters on Windows.
namespace popt {

/// What a path names, with links followed.
enum class Entry { absent, file, folder, other };

struct Listed {
  fs::path path;
  std::string name;  ///< UTF-8.
  Entry kind;        ///< A link to nothing counts as a file.
  bool is_link = false;
};

/// The form in which to give a path to a stream.
fs::path system_path(const fs::path& path);

Entry disk_entry(const fs::path& path);
u64 disk_size(const fs::path& path, std::error_code& error);
/// In no order.
std::vector<Listed> list_disk_folder(const fs::path& folder, std::error_code& error);
/// Absolute, with the links resolved in as much of it as exists, and no slash at its end.
fs::path real_path(const fs::path& path);

std::error_code make_folders(const fs::path& folder);
/// Replaces any file that is at `to`.
std::error_code rename_over(const fs::path& from, const fs::path& to);
/// A file, or a folder that is empty. It is no error if there is none.
std::error_code remove_entry(const fs::path& path);
/// The error in words, with what to do about it where that is known.
std::string reason_for(const std::error_code& error);

}  // namespace popt
