#include "formats/bitmap_font.hpp"
#include "formats/blend_tables.hpp"
#include "formats/level.hpp"
#include "formats/planet.hpp"
#include "formats/table.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

/// A sun over the sea.
int title_pixel(int x, int y) {
  const double glow = 1 - length({x - 320.0, 1.5 * (y - 290.0), 0}) / 520,
               ripple = noise(x / 640.0, y / 60.0, 6, 2, 7);
  if (y > 300)
    return shared_index(std::abs(x - 320) < 70 + 90 * ripple ? Hue::orange : Hue::blue,
                        round_to_int(3 + 3 * ripple));
  return glow > 0.84 ? shared_index(Hue::yellow, 7)
                     : shared_index(Hue::orange, floor_to_int(8 * glow + chance(x, y, 8) - 0.5));
}

/// 2 x 2 pixels of 24 bits.
Bytes tiny_bitmap() {
  Writer out;
  out(as_bytes("BM"), u32{70}, u32{0}, u32{54}, u32{40}, i32{2}, i32{2}, u16{1}, u16{24},
      std::array<u32, 6>{0, 16});
  out(std::array<u8, 16>{40, 90, 200, 200, 90, 40, 0, 0, 200, 90, 40, 40, 90, 200});
  return out.bytes;
}

}  // namespace

void add_screens(Files& files) {
  const Palette palette = parse_palette(files.at("data/pal0-c.dat"));
  files["data/backpal.dat"] = files["data/plspl0-c.dat"] = encode_palette(palette);
  files["data/backpic.dat"] = encode_table(paint({640, 480}, title_pixel));
  files["data/bgghost.dat"] = encode_table(build_title_ghost_table(palette));
  files["data/awat.dat"] = encode_table(paint({256, 512}, [](int x, int y) {
    return round_to_int(128 + 60 * noise(x / 64.0 + (y >> 7) / 4.0 + (x >> 7) / 8.0, y / 64.0, 4, 2, 6));
  }));
  files["data/d3d/tst1.bmp"] = tiny_bitmap();

  const Level level = parse_level(files.at("levels/levl2001.dat"));
  files["data/plstx001.dat"] = encode_planet_map(paint({512, 512}, [&](int x, int y) {
    const int height = level.heights.at(x / 4, y / 4);
    return height == 0 ? shared_index(Hue::blue, 3)
                       : shared_index(height < 500 ? Hue::leaf : Hue::stone, 4 + height / 150);
  }));
  files["data/plsft0-c.dat"] = files.at("data/fade0-c.dat");

  // Every glyph is the empty box that stands for a missing one.
  const auto box = [](int width) {
    return paint({width, 12}, [&](int x, int y) {
      return x < width - 1 && y < 11 && (x % (width - 2) == 0 || y % 10 == 0);
    });
  };
  files["data/fenew/font12j.fon"] =
      encode_bitmap_font({12, std::vector(94 * 94, box(12)), std::vector(256, box(8))});
}

}  // namespace popt::samples
