#include "lib/render/rasterizer.hpp"

#include "formats/table.hpp"
#include "tests/support.hpp"

TEST_CASE("the scan gives its known pixels") {
  const auto scan = [](const std::array<RasterVertex, 3>& corners) {
    Image<Rgb> image(16, 16);
    int pixels = 0;
    scan_triangle(corners, {16, 0, 16}, false, [&](Span span) {
      for (int x = span.left; x < span.right; ++x, ++pixels) {
        image.at(x, span.y) = {static_cast<u8>(span.u.next()), static_cast<u8>(span.v.next()),
                               static_cast<u8>(span.shade.next())};
      }
    });
    return std::pair(image, pixels);
  };
  const auto inside = scan({{{2, 1, 0, 0, 32}, {14, 5, 31, 0, 16}, {5, 12, 0, 31, 48}}});
  CHECK(inside.second == 62);
  CHECK(inside.first.at(8, 5) == Rgb{13, 6, 26});
  CHECK(crc(inside.first.pixels) == 0x54712e01);
  const auto clipped = scan({{{-20, -9, 0, 0, 63}, {30, 4, 255, 10, 0}, {3, 40, 40, 200, 20}}});
  CHECK(clipped.second == 254);
  CHECK(clipped.first.at(0, 0) == Rgb{94, 21, 35});
  CHECK(crc(clipped.first.pixels) == 0x04367724);
}

TEST_CASE("a shared edge is drawn exactly once") {
  Random random(3);
  for (int trial = 0; trial < 200; ++trial) {
    // A jittered mesh that covers the picture and runs past its sides.
    Image<RasterVertex> mesh(8, 8);
    for (int i = 0; i < 64; ++i)
      mesh.pixels[i] = {i % 8 * 24 - 20 + random.between(-5, 5), i / 8 * 24 - 20 + random.between(-5, 5)};
    IndexImage times(128, 128);
    const auto draw = [&](RasterVertex a, RasterVertex b, RasterVertex c) {
      scan_triangle({a, b, c}, {128, 0, 128}, false, [&](const Span& span) {
        for (int x = span.left; x < span.right; ++x) ++times.at(x, span.y);
      });
    };
    for (int i = 0; i < 49; ++i) {
      const int x = i % 7, y = i / 7, flip = random.between(0, 1);
      draw(mesh.at(x, y), mesh.at(x + 1, y), mesh.at(x + flip, y + 1));
      draw(mesh.at(x, y + 1), mesh.at(x + 1, y + 1), mesh.at(x + 1 - flip, y));
    }
    CHECK(times == IndexImage(128, 128, 1));
  }
}

TEST_CASE("every mode puts down what its formula says") {
  Random random(4);
  const IndexImage fade = random.image(fade_size), ghost = random.image(blend_size);
  constexpr int s = 20, c = 41, d = 77;
  const auto f = [&](int row, int colour) -> int { return fade.at(colour, row); };
  const auto g = [&](int a, int b) -> int { return ghost.at(b, a); };
  const std::set<int> keyed{3, 6, 8, 9, 10, 22, 23, 24, 25};
  for (const int t : {0, 12, 50}) {
    const std::array<int, raster_mode_count> expected{c,
                                                      s,
                                                      t,
                                                      t,
                                                      f(s, c),
                                                      f(s, t),
                                                      f(s, t),
                                                      f(c, t),
                                                      f(c, t),
                                                      f(t, d),
                                                      f(c, d),
                                                      f(c, t),
                                                      g(t, c),
                                                      g(c, t),
                                                      g(c, d),
                                                      g(d, c),
                                                      g(f(s, c), d),
                                                      g(d, f(s, c)),
                                                      g(t, d),
                                                      g(d, t),
                                                      g(f(s, t), d),
                                                      g(d, f(s, t)),
                                                      g(t, d),
                                                      g(d, t),
                                                      g(f(s, t), d),
                                                      g(d, f(s, t)),
                                                      t <= 12 ? g(d, f(s, t)) : f(s, t)};
    const IndexImage texture(32, 32, static_cast<u8>(t));
    for (int mode = 0; mode < raster_mode_count; ++mode) {
      CAPTURE(mode);
      IndexImage image(8, 8, d);
      draw_triangle({image, fade}, {{{{0, 0, 0, 0, s}, {8, 0, 31, 0, s}, {0, 8, 0, 31, s}}},
                                    static_cast<RasterMode>(mode),
                                    c,
                                    {texture.pixels.data(), 32},
                                    &ghost});
      CHECK(image.at(1, 1) == (t == 0 && keyed.contains(mode) ? d : expected[mode]));
      CHECK(image.at(7, 7) == d);
    }
  }
}

TEST_CASE("spans that need no clamping get the pixels of those that do") {
  Random random(29);
  const IndexImage fade = random.image({256, 64}), sheet = random.image({256, 32});
  for (int trial = 0; trial < 600; ++trial) {
    Triangle triangle{
        .mode = std::array{RasterMode::textured, RasterMode::shaded, RasterMode::shaded_keyed}[trial % 3],
        .texture = {sheet.row(0)}};
    for (RasterVertex& corner : triangle.corners)
      corner = {random.between(-20, 80), random.between(-20, 80), random.between(-3, 34),
                random.between(-3, 34), random.between(-3, 66)};
    IndexImage drawn(60, 60), plain = drawn;
    const Canvas canvas{drawn, fade};
    draw_triangle(canvas, triangle);
    scan_triangle(triangle.corners, canvas.viewport, false, [&](Span span) {
      for (int x = span.left; x < span.right; ++x) {
        const u8 texel = triangle.texture.at(span.u.next(), span.v.next()),
                 shaded = fade.at(texel, fade_row(span.shade.next()));
        if (triangle.mode != RasterMode::shaded_keyed || texel != 0)
          plain.at(x, span.y) = triangle.mode == RasterMode::textured ? texel : shaded;
      }
    });
    REQUIRE(drawn == plain);
  }
}
