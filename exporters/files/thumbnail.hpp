#pragma once

#include "formats/picture.hpp"

namespace popt {

/// A picture reduced by a whole factor to fit within `box`, from four samples a pixel.
Picture thumbnail_of(const Picture& picture, Size box = {320, 180});

/// Where the gallery keeps an output's thumbnail.
inline std::string thumbnail_path(std::string_view output) {
  return fmt::format("gallery/{}.png", output.substr(0, output.rfind('.')));
}

}  // namespace popt
