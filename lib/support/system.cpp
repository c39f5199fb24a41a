#include "lib/support/system.hpp"

#include <fstream>
#include <set>

#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "lib/support/sharing.hpp"
#include "lib/support/tree.hpp"

#ifdef _WIN32
#include <windows.h>
#else
#include <dlfcn.h>
#include <unistd.h>
#endif

namespace popt {
namespace {

std::size_t readable_size_of(const fs::path& path) {
  std::error_code error;
  const u64 size = size_at(path, error);
  if (error) fail("expected a readable file, found: {}", reason_for(error));
  if (size > limits::file_bytes) fail("expected at most {} bytes, found {}", limits::file_bytes, size);
  return size;
}

class InputFile {
 public:
  explicit InputFile(const fs::path& path) : in_(system_path(path), std::ios::binary) {
    if (!in_) refuse();
  }

  void seek(u64 offset) { in_.seekg(static_cast<std::streamoff>(offset)); }
  /// How many bytes there were.
  std::size_t read(u8* out, std::size_t count) {
    if (in_.read(reinterpret_cast<char*>(out), static_cast<std::streamsize>(count)).bad()) refuse();
    return in_.gcount();
  }

 private:
  [[noreturn]] static void refuse() { fail("expected a readable file, found: {}", last_system_error()); }

  std::ifstream in_;
};

}  // namespace

std::string path_text(const fs::path& path) {
  const std::u8string stored = path.generic_u8string();
  const std::string_view text = as_text(memory_of(stored));
  const bool is_ascii = std::all_of(stored.begin(), stored.end(), [](char8_t c) { return c < 128; });
  return is_ascii ? std::string(text) : encode_utf8(decode_utf8(text));
}

fs::path path_from(std::string_view utf8) { return std::u8string(utf8.begin(), utf8.end()); }

Bytes read_file(const fs::path& path) { return read_file_part(path, 0, readable_size_of(path)); }

Bytes read_file_part(const fs::path& path, u64 offset, std::size_t count) {
  if (std::optional<Bytes> zipped = read_zipped(path, offset, count)) return std::move(*zipped);
  InputFile in(path);
  Bytes bytes(count);
  if (offset > 0) in.seek(offset);
  bytes.resize(in.read(bytes.data(), count));
  return bytes;
}

void read_in_pieces(const fs::path& path, const std::function<void(ByteView)>& take) {
  const std::size_t size = readable_size_of(path), piece_size = std::min<std::size_t>(size, 128 << 10);
  if (const std::optional<Bytes> zipped = read_zipped(path, 0, size)) return take(*zipped);
  InputFile in(path);
  const std::unique_ptr<u8[]> piece(new u8[piece_size]);
  for (std::size_t done = 0; done < size; done += piece_size)
    take({piece.get(), in.read(piece.get(), std::min(piece_size, size - done))});
}

void write_file_with(const fs::path& path, const std::function<void(const fs::path&)>& write) {
  StagedFiles staged;
  staged.add_with(path, write);
  staged.commit();
}

void write_file(const fs::path& path, ByteView bytes) {
  StagedFiles staged;
  staged.add(path, bytes);
  staged.commit();
}

fs::path find_in_any_case(const fs::path& path) {
  if (is_present(path)) return path;
  if (!path.has_filename() && path.has_relative_path() && holds_files(find_in_any_case(path.parent_path())))
    return find_in_any_case(path.parent_path());
  // Folders that differ only in case count as one, so every spelling is followed.
  std::set<fs::path> found{path.root_path()};
  for (const fs::path& part : path.relative_path()) {
    const std::string wanted = lower_case(path_text(part));
    std::set<fs::path> next;
    for (const fs::path& folder : found) {
      if (is_present(folder / part)) next.insert(folder / part);
      for (const Listed& entry : list_folder(folder)) {
        if (lower_case(entry.name) == wanted) next.insert(entry.path);
      }
    }
    found = std::move(next);
  }
  return found.empty() ? path : *found.begin();
}

bool is_inside(const fs::path& path, const fs::path& folder) {
  const fs::path relative = real_path(path).lexically_relative(real_path(folder));
  return !relative.empty() && *relative.begin() != "..";
}

#ifdef _WIN32

bool stderr_is_terminal() {
  DWORD mode = 0;  // NUL is a character device too, but no console.
  return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

std::string environment_text(const char* name) {
  const wchar_t* value = _wgetenv(fs::path(name).c_str());
  return value != nullptr ? from_utf16(std::u16string(value, value + wcslen(value))) : "";
}

fs::path executable_folder() {
  std::wstring name(32768, L'\0');
  name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
  return fs::path(name).parent_path();
}

void* load_function(const fs::path& library, const char* name) {
  const HMODULE module = LoadLibraryW(library.c_str());
  const FARPROC function = module != nullptr ? GetProcAddress(module, name) : nullptr;
  if (function == nullptr) fail("{}", std::system_category().message(static_cast<int>(GetLastError())));
  return reinterpret_cast<void*>(function);
}

#else

bool stderr_is_terminal() { return isatty(STDERR_FILENO) != 0; }

std::string environment_text(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

fs::path executable_folder() {
  std::error_code error;
  return fs::read_symlink("/proc/self/exe", error).parent_path();
}

#ifdef POPT_STANDALONE
void* load_function(const fs::path&, const char*) { fail("this build loads no libraries"); }
#else
void* load_function(const fs::path& library, const char* name) {
  void* module = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* function = module != nullptr ? dlsym(module, name) : nullptr;
  if (function == nullptr) fail("{}", dlerror());
  return function;
}
#endif

#endif

}  // namespace popt
