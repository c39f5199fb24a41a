#pragma once

#include "exporters/files/product.hpp"

namespace popt {

/// One piece of a zlib stream. Pieces are compressed independently, so threads can share a picture.
struct DeflatedStrip {
  Bytes bytes;
  u32 adler = 1;
  std::size_t plain_size = 0;
};

/// `fast` uses ISA-L where the build has it, and zlib otherwise.
DeflatedStrip deflate_strip(ByteView plain, bool is_last, Compression compression);

/// The same for the small differences of a smooth picture, where `fast` need not search for repeats.
DeflatedStrip deflate_smooth_strip(ByteView plain, bool is_last, Compression compression);

/// Appends the whole zlib stream.
void append_zlib_stream(Bytes& out, std::span<const DeflatedStrip> strips);

/// The CRC-32 of PNG and zlib.
u32 crc32_of(ByteView bytes);

}  // namespace popt
