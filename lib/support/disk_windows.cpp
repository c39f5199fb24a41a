#include "lib/support/disk.hpp"

#ifdef _WIN32

#include <windows.h>

#include "formats/text.hpp"

namespace popt {
namespace {

constexpr std::wstring_view long_prefix = LR"(\\?\)", long_network_prefix = LR"(\\?\UNC\)";
constexpr DWORD longest_path = 32768;

std::error_code last_error() { return {static_cast<int>(GetLastError()), std::system_category()}; }

std::wstring full_path(const fs::path& path) {
  const wchar_t* given = path.empty() ? L"." : path.c_str();
  std::wstring full(GetFullPathNameW(given, 0, nullptr, nullptr), L'\0');
  full.resize(GetFullPathNameW(given, static_cast<DWORD>(full.size()), full.data(), nullptr));
  if (full.size() > 3 && full.ends_with(L'\\')) full.pop_back();
  return full;
}

bool is_held_by_another(DWORD code) {
  return code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION || code == ERROR_ACCESS_DENIED ||
         code == ERROR_USER_MAPPED_FILE;
}

}  // namespace

fs::path system_path(const fs::path& path) {
  const std::wstring full = full_path(path);
  if (full.starts_with(long_prefix) || full.starts_with(LR"(\\.\)")) return full;
  return full.starts_with(LR"(\\)") ? std::wstring(long_network_prefix) + full.substr(2)
                                    : std::wstring(long_prefix) + full;
}

Entry disk_entry(const fs::path& path) {
  if (path.empty()) return Entry::absent;
  const fs::path whole = system_path(path);
  if (whole.native().starts_with(LR"(\\.\)")) return Entry::other;  // CON, NUL and the other devices.
  const DWORD attributes = GetFileAttributesW(whole.c_str());
  return attributes == INVALID_FILE_ATTRIBUTES          ? Entry::absent
         : (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? Entry::folder
                                                        : Entry::file;
}

u64 disk_size(const fs::path& path, std::error_code& error) {
  // Through a handle, because a link's own size is 0.
  const HANDLE file =
      CreateFileW(system_path(path).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, OPEN_EXISTING, 0, nullptr);
  LARGE_INTEGER size{};
  error = file != INVALID_HANDLE_VALUE && GetFileSizeEx(file, &size) != 0 ? std::error_code() : last_error();
  if (file != INVALID_HANDLE_VALUE) CloseHandle(file);
  return size.QuadPart;
}

std::vector<Listed> list_disk_folder(const fs::path& folder, std::error_code& error) {
  std::wstring pattern = system_path(folder).native();
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW found;
  const HANDLE search =
      FindFirstFileExW(pattern.c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr, 0);
  error = search != INVALID_HANDLE_VALUE || GetLastError() == ERROR_FILE_NOT_FOUND ? std::error_code()
                                                                                   : last_error();
  std::vector<Listed> entries;
  if (search == INVALID_HANDLE_VALUE) return entries;
  do {
    const std::wstring_view name = found.cFileName;
    if (name == L"." || name == L"..") continue;
    entries.push_back({folder / name, from_utf16(std::u16string(name.begin(), name.end())),
                       (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? Entry::folder : Entry::file,
                       (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                           IsReparseTagNameSurrogate(found.dwReserved0)});
  } while (FindNextFileW(search, &found) != 0);
  FindClose(search);
  return entries;
}

fs::path real_path(const fs::path& path) {
  const fs::path full = full_path(path);
  const HANDLE handle =
      CreateFileW(system_path(full).c_str(), 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
  if (handle == INVALID_HANDLE_VALUE)
    return full.has_filename() && !full.native().starts_with(LR"(\\)")
               ? real_path(full.parent_path()) / full.filename()
               : full;
  std::wstring real(longest_path, L'\0');
  real.resize(GetFinalPathNameByHandleW(handle, real.data(), longest_path, 0));
  CloseHandle(handle);
  // A network drive keeps its letter.
  return real.starts_with(long_prefix) && !real.starts_with(long_network_prefix)
             ? fs::path(real.substr(long_prefix.size()))
             : full;
}

std::error_code make_folders(const fs::path& folder) {
  const fs::path full = full_path(folder);
  if (disk_entry(full) == Entry::folder) return {};
  if (full.has_filename() && disk_entry(full.parent_path()) == Entry::absent)
    make_folders(full.parent_path());
  const std::error_code error =
      CreateDirectoryW(system_path(full).c_str(), nullptr) != 0 ? std::error_code() : last_error();
  return disk_entry(full) == Entry::folder ? std::error_code() : error;  // Another thread may have made it.
}

std::error_code rename_over(const fs::path& from, const fs::path& to) {
  // A virus scanner holds each new file for a moment.
  constexpr int tries = 20, pause_milliseconds = 50;
  for (int tried = 1;
       MoveFileExW(system_path(from).c_str(), system_path(to).c_str(), MOVEFILE_REPLACE_EXISTING) == 0;
       ++tried) {
    if (tried == tries || !is_held_by_another(GetLastError())) return last_error();
    Sleep(pause_milliseconds);
  }
  return {};
}

std::error_code remove_entry(const fs::path& path) {
  const Entry kind = disk_entry(path);
  const bool gone = kind == Entry::absent ||
                    (kind == Entry::folder ? RemoveDirectoryW : DeleteFileW)(system_path(path).c_str()) != 0;
  return gone ? std::error_code() : last_error();
}

std::string reason_for(const std::error_code& error) {
  if (error.category() != std::system_category()) return error.message();
  if (is_held_by_another(error.value()))
    return "another program has it open, or it is read-only; close it there and run this again";
  // The standard library's message is in the system's code page.
  wchar_t text[512];
  const DWORD size = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                                    error.value(), 0, text, std::size(text), nullptr);
  return std::string(trim(from_utf16(std::u16string(text, text + size))));
}

}  // namespace popt

#endif
