#include "lib/support/sharing.hpp"

#include <cerrno>
#include <fstream>

#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "lib/support/tree.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#endif

namespace popt {
namespace {

constexpr std::intptr_t no_lock = -1, busy_lock = -2;
constexpr std::string_view temporary_suffix = ".part";

#ifdef _WIN32

unsigned long process_number() { return GetCurrentProcessId(); }

bool is_running(int process) {
  const HANDLE handle = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(process));
  if (handle == nullptr) return GetLastError() == ERROR_ACCESS_DENIED;
  const bool running = WaitForSingleObject(handle, 0) == WAIT_TIMEOUT;
  CloseHandle(handle);
  return running;
}

/// A folder cannot be locked there, so a file in it is held open, which goes when it is closed.
std::intptr_t take_lock(const fs::path& folder, FolderLock::Use, bool wait) {
  for (;; Sleep(100)) {
    const HANDLE handle =
        CreateFileW(system_path(folder / ".popt-lock").c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                    FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    if (handle != INVALID_HANDLE_VALUE) return reinterpret_cast<std::intptr_t>(handle);
    if (GetLastError() != ERROR_SHARING_VIOLATION && GetLastError() != ERROR_DELETE_PENDING) return no_lock;
    if (!wait) return busy_lock;
  }
}

void release_lock(std::intptr_t handle) {
  if (handle >= 0) CloseHandle(reinterpret_cast<HANDLE>(handle));
}

#else

unsigned long process_number() { return getpid(); }

bool is_running(int process) { return kill(process, 0) == 0 || errno != ESRCH; }

std::intptr_t take_lock(const fs::path& folder, FolderLock::Use use, bool wait) {
  const int handle = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (handle < 0) return no_lock;
  while (flock(handle, (use == FolderLock::writing ? LOCK_EX : LOCK_SH) | (wait ? 0 : LOCK_NB)) != 0) {
    if (errno == EINTR) continue;
    const bool busy = errno == EWOULDBLOCK;
    close(handle);
    return busy ? busy_lock : no_lock;
  }
  return handle;
}

void release_lock(std::intptr_t handle) {
  if (handle >= 0) close(static_cast<int>(handle));
}

#endif

}  // namespace

std::string last_system_error() { return std::generic_category().message(errno); }

void refuse_to_write(const fs::path& path, const std::string& reason) {
  throw WriteError(fmt::format("{}: cannot be written: {}", path_text(path), reason));
}

FolderLock::FolderLock(const fs::path& folder, Use use) : handle_(take_lock(folder, use, true)) {}

FolderLock::~FolderLock() { release_lock(handle_); }

bool FolderLock::is_busy(const fs::path& folder, Use use) {
  const std::intptr_t handle = take_lock(folder, use, false);
  release_lock(handle);
  return handle == busy_lock;
}

fs::path temporary_path(const fs::path& path) {
  return fs::path(path) += fmt::format(".{}{}", process_number(), temporary_suffix);
}

std::string name_behind_temporary(std::string_view name) {
  if (!name.ends_with(temporary_suffix)) return "";
  name.remove_suffix(temporary_suffix.size());
  const std::size_t dot = name.find_last_not_of("0123456789");
  const bool numbered =
      dot != std::string_view::npos && name[dot] == '.' && dot + 1 < name.size() && name.size() - dot <= 10;
  return numbered ? std::string(name.substr(0, dot)) : "";
}

void clear_temporaries(const fs::path& folder, const std::function<bool(const std::string&)>& is_ours) {
  walk_files(folder, limits::folder_depth, [&](const Listed& file, const std::string& path) {
    const std::string real = name_behind_temporary(path);
    if (!real.empty() && is_ours(real)) remove_entry(file.path);
  });
}

void clear_temporaries_of(const fs::path& path) {
  const std::string stem = path_text(path.stem());
  std::error_code error;
  for (const Listed& entry : list_disk_folder(path.parent_path(), error)) {
    const std::string real = name_behind_temporary(entry.name);
    if (real.empty() || !real.starts_with(stem) || path_from(real).extension() != path.extension()) continue;
    if (!is_running(std::stoi(entry.name.substr(real.size() + 1)))) remove_entry(entry.path);
  }
}

StagedFiles::~StagedFiles() {
  for (const fs::path& path : paths_) remove_entry(temporary_path(path));
}

void StagedFiles::add_with(const fs::path& path, const std::function<void(const fs::path&)>& write) {
  const Entry there = disk_entry(path);
  if (there == Entry::other || there == Entry::folder) refuse_to_write(path, "it is not a regular file");
  if (const std::error_code error =
          path.has_parent_path() ? make_folders(path.parent_path()) : std::error_code())
    refuse_to_write(path, reason_for(error));
  paths_.push_back(path);
  write(system_path(temporary_path(path)));
}

void StagedFiles::add(const fs::path& path, ByteView bytes) {
  add_with(path, [&](const fs::path& temporary) {
    std::ofstream out(temporary, std::ios::binary);
    out.write(reinterpret_cast<const char*>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
    out.close();
    if (!out) refuse_to_write(path, last_system_error());
  });
}

void StagedFiles::commit() {
  for (const fs::path& path : paths_) {
    if (const std::error_code error = rename_over(temporary_path(path), path))
      refuse_to_write(path, reason_for(error));
  }
  paths_.clear();
}

}  // namespace popt
