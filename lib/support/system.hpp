#pragma once

#include <filesystem>
#include <functional>
#include <memory>

#include "formats/bytes.hpp"

/// Files and the operating system.
namespace popt {

namespace fs = std::filesystem;

/// An output could not be written. Unlike bad input, this ends the run.
class WriteError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A path as valid UTF-8 with forward slashes.
std::string path_text(const fs::path& path);
fs::path path_from(std::string_view utf8);

/// A whole file, refused unread if it is past the size limit.
Bytes read_file(const fs::path& path);
/// Up to `count` bytes from `offset`; fewer at the end of the file.
Bytes read_file_part(const fs::path& path, u64 offset, std::size_t count);
/// A whole file, in pieces that stay in the processor's cache.
void read_in_pieces(const fs::path& path, const std::function<void(ByteView)>& take);
/// Writes to a temporary name and renames it, so the file is whole or absent. Makes its folders.
void write_file(const fs::path& path, ByteView bytes);
/// The same for a writer that opens the temporary file itself.
void write_file_with(const fs::path& path, const std::function<void(const fs::path& temporary)>& write);

/// `path` if it exists; or else the first one that exists and differs only in letter case; or else `path`.
fs::path find_in_any_case(const fs::path& path);

/// Whether `path` is `folder` or lies under it, once links are resolved.
bool is_inside(const fs::path& path, const fs::path& folder);

/// Asks the allocator to reuse freed memory rather than hand it back. A run makes and drops many buffers of a
/// few MiB, and faulting their pages in anew each time costs as much as filling them. It is for `main` to
/// call.
void keep_freed_memory();

bool stderr_is_terminal();
/// Empty if it is not set.
std::string environment_text(const char* name);
fs::path executable_folder();
/// A function of a shared library, which stays loaded. Throws `Error` with the system's reason.
void* load_function(const fs::path& library, const char* name);

}  // namespace popt
