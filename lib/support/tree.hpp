#pragma once

#include <optional>

#include "lib/support/disk.hpp"
#include "lib/support/zip.hpp"

/// Looking at files, where a path may run on into a .zip as into a folder: `mod.zip/data/pal0-c.dat`.
namespace popt {

bool has_zip_name(const fs::path& path);
/// Whether it is a file on the disk with such a name.
bool is_zip(const fs::path& path);
/// Opened once for as long as it stays unchanged. Throws an `Error` that starts with its path.
std::shared_ptr<const Zip> open_zip(const fs::path& path);
/// Lets go of those, since Windows cannot replace a file that is open.
void close_zips();

/// A .zip itself is a file.
Entry entry_at(const fs::path& path);
inline bool is_present(const fs::path& path) { return entry_at(path) != Entry::absent; }
/// A folder or a .zip.
inline bool holds_files(const fs::path& path) { return is_zip(path) || entry_at(path) == Entry::folder; }
u64 size_at(const fs::path& path, std::error_code& error);
/// Of a folder or a .zip, by name.
std::vector<Listed> list_folder(const fs::path& folder, std::error_code& error);
/// The same, with nothing for one that cannot be read.
std::vector<Listed> list_folder(const fs::path& folder);
/// Calls `visit` with each file to this depth, and its path from `folder`. Links to folders are not followed.
void walk_files(const fs::path& folder, int depth,
                const std::function<void(const Listed&, const std::string& path)>& visit);

/// The bytes, if the path leads into a .zip. Throws `Error`.
std::optional<Bytes> read_zipped(const fs::path& path, u64 offset, std::size_t count);

}  // namespace popt
