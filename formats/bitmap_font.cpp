#include "formats/bitmap_font.hpp"

namespace popt {
namespace {

IndexImage read_glyph(Reader& in, int width, int height) {
  IndexImage glyph(width, height);
  for (int y = 0; y < height; ++y) {
    const ByteView row = in.take((width + 7) / 8);
    for (int x = 0; x < width; ++x) glyph.at(x, y) = row[x / 8] >> (7 - x % 8) & 1;
  }
  return glyph;
}

void write_glyph(Bytes& out, const IndexImage& glyph) {
  for (int y = 0; y < glyph.height; ++y) {
    for (int x = 0; x < glyph.width; ++x) {
      if (x % 8 == 0) out.push_back(0);
      if (glyph.at(x, y) != 0) out.back() |= static_cast<u8>(0x80 >> x % 8);
    }
  }
}

}  // namespace

BitmapFont parse_bitmap_font(ByteView bytes, int side) {
  if (side != 12 && side != 16 && side != 24) fail("expected a font of 12, 16 or 24 pixels, found {}", side);
  const std::size_t half_width_count = side == 24 ? 0 : 256, start = half_width_count * side;
  const std::size_t row_size = BitmapFont::cells_a_row * side * ((side + 7) / 8), rows = side == 24 ? 83 : 94;
  // The 24-pixel file stops after the last assigned row; another edition could go on to the 94th.
  if (bytes.size() < start + rows * row_size || bytes.size() > start + 94 * row_size ||
      (bytes.size() - start) % row_size != 0) {
    fail("expected {} bytes ({} rows of 94 glyphs), found {}", start + rows * row_size, rows, bytes.size());
  }
  BitmapFont font{side};
  Reader in(bytes);
  while (font.half_width.size() < half_width_count) font.half_width.push_back(read_glyph(in, 8, side));
  while (in.remaining() > 0) font.glyphs.push_back(read_glyph(in, side, side));
  return font;
}

Bytes encode_bitmap_font(const BitmapFont& font) {
  Bytes out;
  for (const IndexImage& glyph : font.half_width) write_glyph(out, glyph);
  for (const IndexImage& glyph : font.glyphs) write_glyph(out, glyph);
  return out;
}

}  // namespace popt
