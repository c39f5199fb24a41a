#pragma once

#include "lib/support/system.hpp"

/// What differs on Windows, from the arguments to the window that closes.
namespace popt::cli {

/// Sets the console up for UTF-8 while it lives.
class Console {
 public:
  Console();
  ~Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;

  /// Whether its window was opened for this run and closes with it, as after a double click or a drop.
  static bool closes_with_the_run();

 private:
  [[maybe_unused]] unsigned earlier_code_page_ = 0;
};

/// In UTF-8, without the program's name.
std::vector<std::string> program_arguments(int argc, char** argv);

/// In the user's browser.
void open_page(const fs::path& page);

}  // namespace popt::cli
