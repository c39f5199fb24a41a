#pragma once

#include <set>
#include <string>

#include "formats/error.hpp"

namespace popt {

enum class Severity { warning, error };
inline const char* severity_name(Severity severity) {
  return severity == Severity::error ? "error" : "warning";
}

/// Something wrong with one input file. An error makes the exit code 1; a warning does not.
struct Problem {
  std::string file;  ///< Its path in the manifest, or its name if it is missing.
  std::string message;
  Severity severity = Severity::error;

  auto operator<=>(const Problem&) const = default;
};

inline std::set<Problem> as_errors(const std::set<Problem>& problems) {
  std::set<Problem> errors;
  for (const Problem& problem : problems) errors.insert({problem.file, problem.message});
  return errors;
}

/// An `Error` whose file is known.
class FileError : public Error {
 public:
  FileError(const std::string& file, const std::string& message)
      : Error(file + ": " + message), problem{file, message} {}

  Problem problem;
};

/// Runs `work`, giving any `Error` of it that has no file yet this one.
template <class Work>
auto blame_file(const std::string& file, Work work) {
  try {
    return work();
  } catch (const FileError&) {
    throw;
  } catch (const Error& error) {
    throw FileError(file, error.what());
  }
}

/// The request itself is wrong, so nothing is done. The exit code is 2.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace popt
