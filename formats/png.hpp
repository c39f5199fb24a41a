#pragma once

#include "formats/picture.hpp"

/// Reading PNG: the Direct3D skies are PNG files, and so is what `verify` and `pack` read back.
namespace popt {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1A\n";

/// Reads any colour type, depth and interlacing. Indices stay indices, and 16 bits stay 16.
Picture parse_png(ByteView bytes);
/// Every frame of an animated PNG whose frames all fill the picture; one frame for a still one.
std::vector<Picture> parse_png_frames(ByteView bytes);

void append_big_endian(Bytes& bytes, u32 value);
void append_png_chunk(Bytes& png, std::string_view type, ByteView data);

}  // namespace popt
