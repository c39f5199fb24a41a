#pragma once

#include <functional>
#include <memory>

#include "exporters/files/image_module/encoder.hpp"
#include "formats/bytes.hpp"

/// EXR, HDR, JPEG and GIF through small libraries, for where the OpenImageIO module is absent.
namespace popt {

/// Takes a file's bytes in order. It does not throw, since a C library calls it.
using ByteSink = std::function<void(ByteView)>;

/// Whether this build has a library for the format.
bool has_small_encoder(std::string_view extension);

/// The request's file is not used.
std::unique_ptr<ImageEncoder> new_small_encoder(const ImageEncoder::Request& request, ByteSink sink);

/// A frame of at most 256 colours keeps them exactly. Any other gets the 256 of a median cut.
std::unique_ptr<ImageEncoder> new_gif_encoder(const ImageEncoder::Request& request, ByteSink sink);

}  // namespace popt
