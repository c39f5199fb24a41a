#pragma once

#include "lib/support/system.hpp"

/// Writing into a folder that another run may be using, or that a stopped run left untidy.
namespace popt {

/// Keeps other runs of this tool out of a folder, waiting for them first. It ends with the process, however
/// that ends. Where the file system has no locks, it does nothing.
class FolderLock {
 public:
  enum Use { reading, writing };

  FolderLock(const fs::path& folder, Use use);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// Whether a lock for this use would have to wait.
  static bool is_busy(const fs::path& folder, Use use);

 private:
  std::intptr_t handle_;
};

/// Where this process writes a file before it gets its name.
fs::path temporary_path(const fs::path& path);
/// "a.png" for "a.png.123.part", and nothing for a name that is no temporary one.
std::string name_behind_temporary(std::string_view name);

/// Removes the temporary files under a locked folder whose real paths, relative to it, `is_ours` accepts.
void clear_temporaries(const fs::path& folder, const std::function<bool(const std::string&)>& is_ours);
/// Removes those beside `path` that start with its stem and whose process has ended.
void clear_temporaries_of(const fs::path& path);

/// Files that get their names together, once all are written. Those that did not are removed.
class StagedFiles {
 public:
  StagedFiles() = default;
  ~StagedFiles();
  StagedFiles(const StagedFiles&) = delete;
  StagedFiles& operator=(const StagedFiles&) = delete;

  void add(const fs::path& path, ByteView bytes);
  void add_with(const fs::path& path, const std::function<void(const fs::path& temporary)>& write);
  void commit();

 private:
  std::vector<fs::path> paths_;
};

[[noreturn]] void refuse_to_write(const fs::path& path, const std::string& reason);
/// Why the last call into the system failed.
std::string last_system_error();

}  // namespace popt
