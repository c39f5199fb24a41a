#include "formats/asheron/portal_texture.hpp"

#include "formats/asheron/region.hpp"

namespace popt {
namespace {

constexpr u32 dxt1 = 0x31545844, dxt3 = 0x33545844, dxt5 = 0x35545844;

std::vector<u32> read_id_list(ByteView bytes, std::size_t offset) {
  Reader in(bytes, offset);
  std::vector<u32> values(in.checked_count(in.read<u32>(), 4, limits::portal_list_items, "entries"));
  in(values);
  return values;
}

Rgba unpack_565(int v) {
  const auto widen = [](int level, int most) { return static_cast<u8>((255 * level + most / 2) / most); };
  return {widen(v >> 11, 31), widen(v >> 5 & 63, 63), widen(v & 31, 31), 255};
}

u8 weighted_byte(int a, int a_parts, int b, int b_parts) {
  return static_cast<u8>((a * a_parts + b * b_parts) / (a_parts + b_parts));
}

u8 block_alpha(u64 bits, int pixel, u32 format) {
  if (format == dxt3) return static_cast<u8>(17 * (bits >> (4 * pixel) & 15));
  const int first = bits & 255, second = bits >> 8 & 255, code = bits >> (16 + 3 * pixel) & 7;
  if (code < 2) return static_cast<u8>(code == 0 ? first : second);
  if (first > second) return weighted_byte(first, 8 - code, second, code - 1);
  return code < 6 ? weighted_byte(first, 6 - code, second, code - 1) : code == 6 ? 0 : 255;
}

/// BC1, BC2 and BC3.
void decode_blocks(Reader& in, u32 format, Image<Rgba>& image) {
  for (int top = 0; top < image.height; top += 4) {
    for (int left = 0; left < image.width; left += 4) {
      const u64 alphas = format == dxt1 ? 0 : in.read<u64>();
      const int first = in.read<u16>(), second = in.read<u16>();
      const u32 codes = in.read<u32>();
      const Rgba a = unpack_565(first), b = unpack_565(second);
      const auto blend = [&](int m, int n) {
        return Rgba{weighted_byte(a.r, m, b.r, n), weighted_byte(a.g, m, b.g, n),
                    weighted_byte(a.b, m, b.b, n), 255};
      };
      const bool four = format != dxt1 || first > second;
      const std::array colours{a, b, four ? blend(2, 1) : blend(1, 1), four ? blend(1, 2) : Rgba{}};
      for (int i = 0; i < 16; ++i) {
        Rgba pixel = colours[codes >> (2 * i) & 3];
        if (format != dxt1) pixel.a = block_alpha(alphas, i, format);
        if (image.contains(left + i % 4, top + i / 4)) image.at(left + i % 4, top + i / 4) = pixel;
      }
    }
  }
}

Rgba read_portal_pixel(Reader& in, u32 format) {
  if (format == PortalImage::bgra) return unpack_argb(in.read<u32>());
  if (format == 23) return unpack_565(in.read<u16>());
  if (format == 26) {
    const int v = in.read<u16>();
    const auto nibble = [&](int shift) { return static_cast<u8>(17 * (v >> shift & 15)); };
    return {nibble(8), nibble(4), nibble(0), nibble(12)};
  }
  if (format != 20 && format != 243) fail("expected a supported texture format, found number {}", format);
  const ByteView p = in.take(3);
  return format == 20 ? Rgba{p[2], p[1], p[0], 255} : Rgba{p[0], p[1], p[2], 255};
}

}  // namespace

Image<Rgba> PortalImage::decode(std::span<const u32> colours, bool is_clip_map) const {
  // No format takes less than half a byte a pixel.
  if (i64{size.width} * size.height > 2 * static_cast<i64>(data.size()))
    fail("expected the data of {}x{} pixels, found {} bytes", size.width, size.height, data.size());
  Image<Rgba> image(size);
  Reader in(data);
  if (format == dxt1 || format == dxt3 || format == dxt5) {
    decode_blocks(in, format, image);
    return image;
  }
  for (Rgba& pixel : image.pixels) {
    if (!is_indexed()) {
      pixel = read_portal_pixel(in, format);
      continue;
    }
    const int index = format == 41 ? in.read<u8>() : in.read<u16>();
    if (index >= count_of(colours)) fail("expected one of {} colours, found index {}", colours.size(), index);
    pixel = is_clip_map && index < 8 ? Rgba{} : unpack_argb(colours[index]);
  }
  return image;
}

PortalSurface parse_portal_surface(ByteView bytes) {
  Reader in(bytes);
  PortalSurface surface{in.read<u32>()};
  if ((surface.type & PortalSurface::textured) != 0) {
    in(surface.texture, surface.palette);
  } else {
    in(surface.colour);
  }
  in(surface.translucency, surface.luminosity, surface.diffuse);
  for (const float value : {surface.translucency, surface.luminosity, surface.diffuse}) {
    if (!(value > -1e9F && value < 1e9F))
      fail("expected a surface's numbers to be of ordinary size, found {}", value);
  }
  return surface;
}

Bytes encode_portal_surface(const PortalSurface& surface) {
  Writer out;
  out(surface.type);
  if ((surface.type & PortalSurface::textured) != 0) {
    out(surface.texture, surface.palette);
  } else {
    out(surface.colour);
  }
  out(surface.translucency, surface.luminosity, surface.diffuse);
  return out.bytes;
}

std::vector<u32> parse_portal_texture(ByteView bytes) { return read_id_list(bytes, 9); }

Bytes encode_portal_texture(u32 id, const std::vector<u32>& images) {
  Writer out;
  out(id, u32{0}, u8{2}, static_cast<u32>(images.size()), images);
  return out.bytes;
}

PortalImage parse_portal_image(ByteView bytes) {
  Reader in(bytes);
  PortalImage image;
  u32 category = 0, byte_count = 0;
  in(image.id, category, image.size.width, image.size.height, image.format, byte_count);
  check_picture_size(image.size.width, image.size.height);
  image.data = to_bytes(in.take(byte_count));
  if (image.is_indexed()) in(image.palette);
  return image;
}

Bytes encode_portal_image(const PortalImage& image) {
  Writer out;
  out(image.id, u32{0}, image.size.width, image.size.height, image.format,
      static_cast<u32>(image.data.size()), image.data);
  if (image.is_indexed()) out(image.palette);
  return out.bytes;
}

std::vector<u32> parse_portal_palette(ByteView bytes) { return read_id_list(bytes, 4); }

Bytes encode_portal_palette(u32 id, const std::vector<u32>& colours) {
  Writer out;
  out(id, static_cast<u32>(colours.size()), colours);
  return out.bytes;
}

}  // namespace popt
