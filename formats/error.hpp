#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <utility>

namespace popt {

/// Bad input. The message is one line that says what was expected and what was found; whoever knows the
/// file's name adds it.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> message, Args&&... args) {
  throw Error(fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace popt
