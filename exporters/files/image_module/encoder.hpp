#pragma once

#include <string>

namespace popt {

/// What the OpenImageIO module offers. Linking that library would cost every run a few hundred milliseconds
/// and over 100 MiB, so it is loaded only when one of its formats is asked for. Failures throw
/// `std::runtime_error`.
class ImageEncoder {
 public:
  struct Request {
    std::string file;       ///< UTF-8, or whatever bytes the system's name has.
    std::string extension;  ///< Without the dot. It picks the format, whatever the file's name.
    int width = 0, height = 0;
    bool is_linear = false;  ///< Pixels are three floats rather than three bytes.
    bool is_panorama = false;
    int frames = 1, frames_per_second = 12, threads = 1;
  };

  virtual ~ImageEncoder() = default;
  virtual void add_frame(const void* pixels) = 0;
  virtual void finish() = 0;
};

/// The module's entry point. The caller owns the result.
using NewImageEncoder = ImageEncoder* (*)(const ImageEncoder::Request&);
constexpr const char* image_module_entry = "popt_new_image_encoder_2";

}  // namespace popt
