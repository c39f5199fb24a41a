#include "exporters/files/picture_reader.hpp"

#include <memory>

#include "formats/png.hpp"

#ifdef POPT_HAVE_STB
#define STBI_NO_STDIO
#include <stb_image.h>
#endif

namespace popt {
namespace {

#ifdef POPT_HAVE_STB
Picture parse_with_stb(ByteView bytes, std::string_view format) {
  int width = 0, height = 0, channels = 0;
  const auto refuse = [&] {
    fail("expected a whole {} picture, found: {}", format,
         stbi_failure_reason() != nullptr ? stbi_failure_reason() : "damage");
  };
  if (stbi_info_from_memory(bytes.data(), count_of(bytes), &width, &height, &channels) == 0) refuse();
  check_picture_size(width, std::abs(i64{height}));  // A BMP's is negative if its top row comes first.
  // The library fills in what a short file lacks, where it should refuse.
  const bool whole = format == "BMP" ? Reader(bytes, 2).read<u32>() <= bytes.size() &&
                                           i64{width} * std::abs(height) <= 8 * i64{count_of(bytes)}
                                     : as_text(bytes).rfind("\xFF\xD9") != std::string_view::npos &&
                                           i64{width} * height <= 1024 * i64{count_of(bytes)};
  if (!whole || width == 0 || height == 0)
    fail("expected a whole {} picture of {}x{}, found a file of {} bytes", format, width, height,
         bytes.size());
  const std::unique_ptr<u8, void (*)(void*)> pixels(
      stbi_load_from_memory(bytes.data(), count_of(bytes), &width, &height, &channels, 4), stbi_image_free);
  if (!pixels) refuse();
  return {{{width, height}, PixelType::rgba},
          Bytes(pixels.get(), pixels.get() + std::size_t{4} * width * height)};
}
#else
Picture parse_with_stb(ByteView, std::string_view format) {
  fail("expected a PNG picture, found a {}, which this build cannot read; save it as PNG", format);
}
#endif

}  // namespace

bool is_lossy_picture(ByteView bytes) { return as_text(bytes).starts_with("\xFF\xD8\xFF"); }

Picture parse_picture(ByteView bytes) {
  if (is_lossy_picture(bytes)) return parse_with_stb(bytes, "JPEG");
  if (as_text(bytes).starts_with("BM")) return parse_with_stb(bytes, "BMP");
  if (!as_text(bytes).starts_with(png_signature))
    fail("expected a PNG, JPEG or BMP picture, found none of their signatures in {} bytes", bytes.size());
  return parse_png(bytes);
}

}  // namespace popt
