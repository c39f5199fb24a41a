#include "cli/platform.hpp"

#include <cstdio>

#ifdef _WIN32

#include <fcntl.h>
#include <io.h>
#include <windows.h>

// It needs windows.h before it.
#include <shellapi.h>

#include "formats/text.hpp"
#include "lib/support/disk.hpp"

namespace popt::cli {

Console::Console() : earlier_code_page_(GetConsoleOutputCP()) {
  SetConsoleOutputCP(CP_UTF8);
  // Reports have the same bytes as elsewhere.
  _setmode(_fileno(stdout), _O_BINARY);
  _setmode(_fileno(stderr), _O_BINARY);
}

Console::~Console() {
  std::fflush(stdout);
  if (earlier_code_page_ != 0) SetConsoleOutputCP(earlier_code_page_);
}

bool Console::closes_with_the_run() {
  // A program that starts this one hidden also gives it a console of its own, but reads its output.
  DWORD processes[2], mode = 0;
  return GetConsoleProcessList(processes, 2) == 1 &&
         GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode) != 0 &&
         GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode) != 0 &&
         IsWindowVisible(GetConsoleWindow()) != 0;
}

/// The usual rules take the end of `"C:\My Mod\"` for a quote within the word. No path can hold one, so here
/// a quote only ever starts or ends a stretch in which blanks do not part words.
std::vector<std::string> program_arguments(int, char**) {
  const std::wstring_view line = GetCommandLineW();
  std::vector<std::string> words;
  bool is_quoted = false, is_in_word = false;
  for (const char c : from_utf16(std::u16string(line.begin(), line.end()))) {
    const bool parts = !is_quoted && (c == ' ' || c == '\t');
    if (!parts && !is_in_word) words.emplace_back();
    is_in_word = !parts;
    is_quoted = is_quoted != (c == '"');
    if (!parts && c != '"') words.back() += c;
  }
  if (!words.empty()) words.erase(words.begin());
  return words;
}

void open_page(const fs::path& page) {
  ShellExecuteW(nullptr, L"open", real_path(page).c_str(), nullptr, nullptr, SW_SHOWNORMAL);
}

}  // namespace popt::cli

#else

namespace popt::cli {

Console::Console() = default;
Console::~Console() { std::fflush(stdout); }
bool Console::closes_with_the_run() { return false; }
std::vector<std::string> program_arguments(int argc, char** argv) { return {argv + 1, argv + argc}; }
void open_page(const fs::path&) {}

}  // namespace popt::cli

#endif
