#pragma once

#include <functional>

#include "exporters/product.hpp"
#include "lib/render/rendered.hpp"
#include "lib/support/system.hpp"

namespace popt {

/// Writes rendered frames in the format that a path's extension names.
struct PictureFiles {
  fs::path path;
  Compression compression = Compression::fast;
  /// With a count, even of 1, frames go into one animated file or into files numbered from 0000.
  std::optional<int> frames = {};
  std::function<void(int done, int total)> progress = {};

  /// Throws `UsageError` for an unknown extension, so that nothing is rendered in vain.
  void check() const;
  /// `suffix` goes before the extension. Returns the files written.
  std::vector<fs::path> write(const std::function<Rendered(int)>& frame, std::string_view suffix = "") const;
};

}  // namespace popt
