#include "exporters/files/png_writer.hpp"

#include <cstring>
#include <memory>

#include "exporters/files/content_digest.hpp"
#include "exporters/files/deflate.hpp"
#include "formats/png.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

namespace popt {
namespace {

/// Small enough to stay in a core's cache, and large enough that restarting the compressor costs little.
constexpr std::size_t png_strip_bytes = 512 << 10;

enum PngFilter : u8 { filter_none = 0, filter_left = 1, filter_up = 2 };

void subtract_bytes(const u8* __restrict a, const u8* __restrict b, u8* __restrict out, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) out[i] = static_cast<u8>(a[i] - b[i]);
}

/// Differences help smooth colour and only hurt palette indices. A strip's first row has none above it.
/// A panorama is stretched along its rows, so there the pixel to the left is the closer one.
void filter_rows(const PictureLayout& layout, bool is_panorama, const u8* row, int count, u8* out) {
  const std::size_t size = layout.row_bytes(), pixel = bytes_per_pixel(layout.type);
  const bool smooth = layout.type == PixelType::rgb || layout.type == PixelType::grey16;
  for (int y = 0; y < count; ++y, row += size, out += size + 1) {
    out[0] = !smooth ? filter_none : y == 0 || is_panorama ? filter_left : filter_up;
    if (out[0] == filter_none) {
      std::memcpy(out + 1, row, size);
    } else if (out[0] == filter_up) {
      vectorised<subtract_bytes>(row, row - size, out + 1, size);
    } else {
      std::memcpy(out + 1, row, pixel);
      vectorised<subtract_bytes>(row + pixel, row, out + 1 + pixel, size - pixel);
    }
  }
}

class PngEncoder {
 public:
  PngEncoder(PictureLayout layout, Compression compression, bool is_panorama = false)
      : layout_(std::move(layout)), compression_(compression), is_panorama_(is_panorama) {
    if (layout_.size.width <= 0 || layout_.size.height <= 0)
      fail("expected a picture with pixels, found {}x{}", layout_.size.width, layout_.size.height);
    png_ = to_bytes(as_bytes(png_signature));
    constexpr std::array<u8, 6> depths{8, 8, 16, 8, 8, 16}, colour_types{3, 0, 0, 2, 6, 6};
    const auto type = static_cast<int>(layout_.type);
    add_chunk("IHDR", {layout_.size.width, layout_.size.height}, {depths[type], colour_types[type], 0, 0, 0});
    if (layout_.type != PixelType::indexed) return;
    Writer colours, alphas;
    for (const Rgba entry : layout_.palette) {
      colours(entry.r, entry.g, entry.b);
      alphas(entry.a);
    }
    while (!alphas.bytes.empty() && alphas.bytes.back() == 255) alphas.bytes.pop_back();
    append_png_chunk(png_, "PLTE", colours.bytes);
    if (!alphas.bytes.empty()) append_png_chunk(png_, "tRNS", alphas.bytes);
  }

  void add_chunk(std::string_view type, std::initializer_list<int> numbers,
                 std::initializer_list<u8> tail = {}) {
    Bytes body;
    for (const int number : numbers) append_big_endian(body, number);
    for (const u8 byte : tail) body.push_back(byte);
    append_png_chunk(png_, type, body);
  }

  /// Rows come from `pixels` or, if that is null, from `source`. An animation's later frames have a
  /// `sequence` number.
  void add_frame(const u8* pixels, const RowSource& source, int sequence = -1) {
    const int height = layout_.size.height;
    const int strip_rows = std::max(32, static_cast<int>(png_strip_bytes / layout_.row_bytes()) / 32 * 32);
    std::vector<DeflatedStrip> strips((height + strip_rows - 1) / strip_rows);
    const std::size_t first_digest = row_digests_.size();
    row_digests_.resize(first_digest + height);
    const bool indexed = layout_.type == PixelType::indexed;
    if (indexed) colour_digests_.resize(first_digest + height);
    parallel_ranges(height, strip_rows, [&](int first, int end) {
      const int count = end - first;
      const std::size_t size = count * layout_.row_bytes();
      const std::unique_ptr<u8[]> made(pixels == nullptr ? new u8[size] : nullptr);
      if (made) source(first, count, made.get());
      const u8* rows = made ? made.get() : pixels + first * layout_.row_bytes();
      digest_rows(layout_, rows, count, &row_digests_[first_digest + first]);
      if (indexed) digest_colour_rows(layout_, rows, count, &colour_digests_[first_digest + first]);
      if (compression_ == Compression::digest_only) return;
      const std::unique_ptr<u8[]> filtered(new u8[size + count]);
      filter_rows(layout_, is_panorama_, rows, count, filtered.get());
      strips[first / strip_rows] = (is_panorama_ ? deflate_smooth_strip : deflate_strip)(
          {filtered.get(), size + count}, end == height, compression_);
    });
    add_pixel_chunk(strips, sequence);
  }

  Product finish() {
    append_png_chunk(png_, "IEND", {});
    return {std::move(png_), picture_digest(layout_, row_digests_), "",
            colour_digests_.empty() ? "" : picture_looks(layout_, colour_digests_)};
  }

  /// Hands over the bytes so far and forgets them. There is then no digest.
  void drain(const ByteSink& sink) {
    sink(png_);
    png_.clear();
    row_digests_.clear();
    colour_digests_.clear();
  }

 private:
  void add_pixel_chunk(const std::vector<DeflatedStrip>& strips, int sequence) {
    std::size_t size = sequence >= 0 ? 10 : 6;
    for (const DeflatedStrip& strip : strips) size += strip.bytes.size();
    if (sequence < 0) png_.reserve(png_.size() + size + 24);
    append_big_endian(png_, static_cast<u32>(size));
    const std::size_t start = png_.size();
    for (const char letter : std::string_view(sequence >= 0 ? "fdAT" : "IDAT")) png_.push_back(letter);
    if (sequence >= 0) append_big_endian(png_, sequence);
    append_zlib_stream(png_, strips);
    append_big_endian(png_, crc32_of(ByteView(png_).subspan(start)));
  }

  PictureLayout layout_;
  Compression compression_;
  bool is_panorama_;
  Bytes png_;
  std::vector<u64> row_digests_, colour_digests_;
};

Product encode_frames(int frames, const std::function<Picture(int)>& frame, int frames_per_second,
                      Compression compression, const ByteSink& sink) {
  Picture picture = frame(0);
  const PictureLayout layout = static_cast<const PictureLayout&>(picture);
  PngEncoder encoder(layout, compression);
  encoder.add_chunk("acTL", {frames, 0});
  for (int i = 0; i < frames; ++i) {
    if (i > 0) picture = frame(i);
    if (static_cast<const PictureLayout&>(picture) != layout)
      throw std::logic_error("an animation's frames differ in layout");
    // The delay is 1 / frames_per_second, and each frame replaces the whole picture.
    encoder.add_chunk(
        "fcTL",
        {std::max(0, 2 * i - 1), layout.size.width, layout.size.height, 0, 0, 1 << 16 | frames_per_second},
        {0, 0});
    encoder.add_frame(picture.data.data(), {}, i > 0 ? 2 * i : -1);
    if (sink) encoder.drain(sink);
  }
  return encoder.finish();
}

}  // namespace

Product encode_png(const PictureLayout& layout, const RowSource& rows, Compression compression) {
  PngEncoder encoder(layout, compression);
  encoder.add_frame(nullptr, rows);
  return encoder.finish();
}

Product encode_png(const Picture& picture, Compression compression) {
  PngEncoder encoder(picture, compression);
  encoder.add_frame(picture.data.data(), {});
  return encoder.finish();
}

Product encode_panorama_png(const Picture& picture, Compression compression) {
  PngEncoder encoder(picture, compression, true);
  encoder.add_frame(picture.data.data(), {});
  return encoder.finish();
}

Product encode_apng(int frames, const std::function<Picture(int)>& frame, int frames_per_second,
                    Compression compression) {
  return encode_frames(frames, frame, frames_per_second, compression, {});
}

void stream_apng(int frames, const std::function<Picture(int)>& frame, int frames_per_second,
                 Compression compression, const ByteSink& sink) {
  sink(encode_frames(frames, frame, frames_per_second, compression, sink).bytes);
}

}  // namespace popt
