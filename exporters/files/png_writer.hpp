#pragma once

#include <functional>

#include "exporters/files/product.hpp"
#include "formats/picture.hpp"

namespace popt {

/// Writes `count` rows from `first` to `out`. It is called from several threads, with `first` a multiple
/// of 32.
using RowSource = std::function<void(int first, int count, u8* out)>;

/// Makes, digests and compresses a picture in strips, so that it is never whole in memory.
Product encode_png(const PictureLayout& layout, const RowSource& rows, Compression compression);
Product encode_png(const Picture& picture, Compression compression);
/// The same pixels. It is quicker and smaller for colours that change slowly along a row, and repeat no
/// pattern.
Product encode_panorama_png(const Picture& picture, Compression compression);

/// An endlessly looping animated PNG. Every frame has the first one's size, type and palette.
Product encode_apng(int frames, const std::function<Picture(int)>& frame, int frames_per_second,
                    Compression compression);

/// The same, handed to `sink` a frame at a time, so that its memory does not grow with its length.
using ByteSink = std::function<void(ByteView)>;
void stream_apng(int frames, const std::function<Picture(int)>& frame, int frames_per_second,
                 Compression compression, const ByteSink& sink);

}  // namespace popt
