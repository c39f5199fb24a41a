#pragma once

#include "formats/image.hpp"

namespace popt {

constexpr Size sky_tile_size{512, 512};
constexpr Size sky_picture_size{640, 480};

/// `sky0-T.dat` or `msky0-T.dat`, as palette indices: a repeating cloud tile or a still picture.
struct SkyTexture {
  IndexImage indices;

  bool is_tile() const { return indices.size() == sky_tile_size; }
};

SkyTexture parse_sky_texture(ByteView bytes);
Bytes encode_sky_texture(const SkyTexture& texture);

}  // namespace popt
