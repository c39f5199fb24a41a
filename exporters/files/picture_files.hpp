#pragma once

#include <functional>

#include "exporters/files/product.hpp"
#include "lib/render/tone.hpp"
#include "lib/support/rendered.hpp"
#include "lib/support/system.hpp"

namespace popt {

/// Writes rendered frames in the format that a path's extension names. PNG and APNG are built in; the rest
/// come from the OpenImageIO module. EXR and HDR hold linear light, which `tone` does not touch.
struct PictureFiles {
  fs::path path;
  Compression compression = Compression::fast;
  /// With a count, even of 1, frames go into one animated file or into files numbered from 0000.
  std::optional<int> frames = {};
  std::function<void(int done, int total)> progress = {};
  Tone tone = {};
  bool is_panorama = false;

  /// Lower case, without the dot.
  std::string extension() const;
  /// Throws `UsageError` for an unknown extension or a missing module, so that nothing is rendered in vain.
  void check() const;
  /// The same for a size that the format cannot hold.
  void check_size(Size size) const;
  /// `suffix` goes before the extension. Returns the files written.
  std::vector<fs::path> write(const std::function<Rendered(int)>& frame, std::string_view suffix = "") const;

 private:
  Picture shown(Rendered rendered) const;
  void write_one(const fs::path& file, int count, const std::function<Rendered(int)>& frame) const;
  void write_through_module(const fs::path& temporary, int count,
                            const std::function<Rendered(int)>& frame) const;
};

bool has_image_module();

}  // namespace popt
