#pragma once

#include "lib/support/system.hpp"

namespace popt {

/// Where `pack` puts a mod: a folder or a .zip. Paths are from its root. Failures throw `WriteError`.
class ModStore {
 public:
  /// Keeps other runs out of it. `is_ours` says whose temporary files are left from a stopped one.
  static std::unique_ptr<ModStore> open(const fs::path& mod, const fs::path& locked, bool will_write,
                                        const std::function<bool(const std::string&)>& is_ours);
  virtual ~ModStore() = default;

  /// Empty if there is no such file.
  virtual std::string digest(const std::string& path) const = 0;
  virtual bool is_same_file(const std::string& a, const std::string& b) const = 0;
  virtual std::vector<std::string> paths() const = 0;

  virtual void stage(const std::string& path, const Bytes& bytes) = 0;
  virtual void remove(const std::string& path) = 0;
  /// Until then, the mod may be as it was.
  virtual void commit() = 0;
};

}  // namespace popt
