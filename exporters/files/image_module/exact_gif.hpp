#pragma once

#include "exporters/files/image_module/encoder.hpp"

namespace popt {

/// A GIF of frames with at most 256 colours each. OpenImageIO would choose colours of its own and dither.
ImageEncoder* new_exact_gif_encoder(const ImageEncoder::Request& request);

}  // namespace popt
