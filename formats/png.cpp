#include "formats/png.hpp"

#include <png.h>
#include <zlib.h>

#include <cstdio>
#include <cstring>

namespace popt {
namespace {

/// libpng reports errors by longjmp, so the two functions that call it hold nothing with a destructor.
class PngDecoder {
 public:
  explicit PngDecoder(ByteView bytes)
      : rest_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                    [](png_structp, png_const_charp) {})),
        info_(png_create_info_struct(png_)) {
    if (info_ == nullptr) throw std::bad_alloc();
    png_set_read_fn(png_, this, on_read);
  }
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;

  Picture decode() {
    Picture picture;
    const std::size_t file_size = rest_.size();
    if (!read_header(picture.type)) refuse();
    const i64 width = png_get_image_width(png_, info_), height = png_get_image_height(png_, info_);
    check_picture_size(width, height);
    // Deflate packs at most 1032 to 1, and a pixel takes at least a bit.
    if (width * height > static_cast<i64>(file_size) * 1032 * 8) {
      fail("expected the data of {}x{} pixels, found a file of {} bytes", width, height, file_size);
    }
    picture.size = {static_cast<int>(width), static_cast<int>(height)};
    if (picture.type == PixelType::indexed) picture.palette = palette();
    picture.data.resize(picture.row_bytes() * height);
    if (!read_rows(picture)) refuse();
    return picture;
  }

 private:
  [[noreturn]] void refuse() const { fail("expected a whole PNG picture, found: {}", message_.data()); }

  static void on_error(png_structp png, png_const_charp message) {
    auto& text = static_cast<PngDecoder*>(png_get_error_ptr(png))->message_;
    std::snprintf(text.data(), text.size(), "%s", message);
    png_longjmp(png, 1);
  }

  static void on_read(png_structp png, png_bytep target, std::size_t count) {
    ByteView& rest = static_cast<PngDecoder*>(png_get_io_ptr(png))->rest_;
    if (count > rest.size()) png_error(png, "the file ends early");
    std::memcpy(target, rest.data(), count);
    rest = rest.subspan(count);
  }

  bool read_header(PixelType& type) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    png_read_info(png_, info_);
    const int colour = png_get_color_type(png_, info_);
    const bool deep = png_get_bit_depth(png_, info_) == 16;
    const bool keyed = png_get_valid(png_, info_, PNG_INFO_tRNS) != 0;
    if (colour == PNG_COLOR_TYPE_PALETTE) {
      type = PixelType::indexed;
      png_set_packing(png_);
    } else if (colour == PNG_COLOR_TYPE_GRAY && !keyed) {
      type = deep ? PixelType::grey16 : PixelType::grey;
      png_set_expand_gray_1_2_4_to_8(png_);
    } else if (colour == PNG_COLOR_TYPE_RGB && !keyed && !deep) {
      type = PixelType::rgb;
    } else {
      type = deep ? PixelType::rgba16 : PixelType::rgba;
      png_set_expand(png_);
      png_set_gray_to_rgb(png_);
      png_set_add_alpha(png_, 0xFFFF, PNG_FILLER_AFTER);
    }
    passes_ = png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    return true;
  }

  bool read_rows(Picture& picture) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;
    if (png_get_rowbytes(png_, info_) != picture.row_bytes()) png_error(png_, "an unknown pixel layout");
    for (int pass = 0; pass < passes_; ++pass) {
      for (int y = 0; y < picture.size.height; ++y)
        png_read_row(png_, &picture.data[y * picture.row_bytes()], nullptr);
    }
    png_read_end(png_, nullptr);
    return true;
  }

  std::vector<Rgba> palette() const {
    png_colorp colours = nullptr;
    png_bytep alphas = nullptr;
    int count = 0, alpha_count = 0;
    png_get_PLTE(png_, info_, &colours, &count);
    png_get_tRNS(png_, info_, &alphas, &alpha_count, nullptr);
    std::vector<Rgba> result(count);
    for (int i = 0; i < count; ++i) {
      result[i] = {colours[i].red, colours[i].green, colours[i].blue, i < alpha_count ? alphas[i] : u8{255}};
    }
    return result;
  }

  ByteView rest_;
  std::array<char, 128> message_{};
  png_structp png_;
  png_infop info_;
  int passes_ = 1;
};

}  // namespace

Picture parse_png(ByteView bytes) {
  if (!as_text(bytes).starts_with(png_signature))
    fail("expected a PNG picture, found no PNG signature in {} bytes", bytes.size());
  return PngDecoder(bytes).decode();
}

std::vector<Picture> parse_png_frames(ByteView bytes) {
  std::vector<Picture> frames{parse_png(bytes)};
  // libpng knows no animation, so each later frame is wrapped as a still picture of its own.
  Bytes head = to_bytes(as_bytes(png_signature)), data;
  Reader in(bytes, png_signature.size());
  for (std::string_view type; type != "IEND";) {
    const ByteView length = in.take(4);
    type = as_text(in.take(4));
    const ByteView body = in.take(u32{length[0]} << 24 | length[1] << 16 | length[2] << 8 | length[3]);
    in.take(4);
    if (type == "IHDR" || type == "PLTE" || type == "tRNS") append_png_chunk(head, type, body);
    if (type == "fdAT" && body.size() >= 4) data.insert(data.end(), body.begin() + 4, body.end());
    if ((type != "fcTL" && type != "IEND") || data.empty()) continue;
    if (count_of(frames) >= limits::sequence_frames ||
        static_cast<i64>(frames.size() * frames[0].data.size()) > limits::picture_pixels * 4) {
      fail("expected a shorter animation, found more than {} frames", frames.size());
    }
    Bytes still = head;
    append_png_chunk(still, "IDAT", data);
    append_png_chunk(still, "IEND", {});
    frames.push_back(parse_png(still));
    data.clear();
  }
  return frames;
}

void append_big_endian(Bytes& bytes, u32 value) {
  for (int shift = 24; shift >= 0; shift -= 8) bytes.push_back(static_cast<u8>(value >> shift));
}

void append_png_chunk(Bytes& png, std::string_view type, ByteView data) {
  append_big_endian(png, static_cast<u32>(data.size()));
  const std::size_t start = png.size();
  png.insert(png.end(), type.begin(), type.end());
  png.insert(png.end(), data.begin(), data.end());
  append_big_endian(png, static_cast<u32>(crc32_z(0, &png[start], png.size() - start)));
}

}  // namespace popt
