#pragma once

#include <deque>
#include <map>
#include <mutex>

#include "exporters/files/png_writer.hpp"

namespace popt {

/// `encode_png`, which remembers its latest small pictures. Banks of models share many of their textures and
/// thumbnails. Any thread may call it.
class PngMemo {
 public:
  explicit PngMemo(Compression compression) : compression_(compression) {}
  Product encode(const Picture& picture);

 private:
  using Products = std::map<std::string, Product>;

  Compression compression_;
  std::mutex mutex_;
  Products by_content_;
  std::deque<Products::iterator> oldest_first_;
  std::size_t bytes_held_ = 0;
};

}  // namespace popt
