#include "formats/png.hpp"

#include "exporters/files/content_digest.hpp"
#include "exporters/files/png_memo.hpp"
#include "exporters/files/png_writer.hpp"
#include "tests/support.hpp"

TEST_CASE("libpng reads back every kind of picture, and the digest does not depend on the compressor") {
  Random random(6);
  for (const PixelType type :
       {PixelType::indexed, PixelType::grey, PixelType::grey16, PixelType::rgb, PixelType::rgba}) {
    for (const Size size : {Size{1, 1}, Size{33, 7}, Size{1100, 600}}) {
      Picture picture{type == PixelType::indexed ? indexed_layout(size, parse_palette(random.bytes(1024)), 9)
                                                 : PictureLayout{size, type}};
      picture.data = random.bytes(picture.row_bytes() * size.height);
      std::fill_n(picture.data.begin(), picture.data.size() / 2, 3);
      const std::string digest = encode_png(picture, Compression::digest_only).digest;
      for (const Compression compression : {Compression::fast, Compression::small}) {
        const Product png = encode_png(picture, compression);
        CHECK(parse_png(png.bytes) == picture);
        CHECK(png.digest == digest);
        CHECK(content_digest("a.png", png.bytes) == digest);
      }
      picture.data.back() ^= 1;
      CHECK(encode_png(picture, Compression::digest_only).digest != digest);
    }
  }
}

TEST_CASE("an animated PNG keeps its frames") {
  Random random(7);
  const std::vector frames{grey_picture(random.image({9, 5})), grey_picture(random.image({9, 5})),
                           grey_picture(random.image({9, 5}))};
  const Product apng = encode_apng(
      3, [&](int i) { return frames[i]; }, 12, Compression::fast);
  CHECK(parse_png_frames(apng.bytes) == frames);
  CHECK(content_digest("a.png", apng.bytes) == apng.digest);
}

TEST_CASE("libpng reads back a panorama, whatever its runs and however rare its bytes") {
  Random random(25);
  const auto check_rows = [](const Picture& picture) {
    const Product png = encode_panorama_png(picture, Compression::fast);
    REQUIRE(parse_png(png.bytes) == picture);
    CHECK(png.digest == encode_png(picture, Compression::digest_only).digest);
    check_every_vector_width([&] { return encode_panorama_png(picture, Compression::fast).bytes; });
    return png.bytes.size();
  };
  const auto blank = [](Size size) { return to_picture(Image<Rgb>(size, {9, 9, 9})); };
  for (int width = 1; width < 200; ++width) check_rows(blank({width, 3}));

  Picture picture = blank({1500, 300});  // Several strips.
  CHECK(check_rows(picture) < picture.data.size() / 100);
  for (std::size_t at = 0; at < picture.data.size(); at += random.between(1, 600))
    picture.data[at] = static_cast<u8>(at);
  check_rows(picture);
  // Each level is half as common as the one before, which asks for longer codes than deflate has.
  for (u8& level : picture.data)
    level = static_cast<u8>(std::countr_zero(static_cast<u32>(random.between(1, 1 << 24))));
  CHECK(check_rows(picture) < picture.data.size() / 2);
  picture.data = random.bytes(picture.data.size());
  CHECK(check_rows(picture) < picture.data.size() * 102 / 100);
}

TEST_CASE("remembered pictures are told apart by all that they are") {
  Random random(26);
  const Palette palette = parse_palette(random.bytes(1024));
  const IndexImage indices = random.image({6, 4});
  std::vector pictures{to_picture(indices, palette), to_picture(indices, palette, 3), grey_picture(indices),
                       Picture({{4, 6}, PixelType::grey}, indices.pixels),
                       Picture({{2, 4}, PixelType::rgb}, indices.pixels)};
  // Together these are more than it keeps.
  for (int i = 0; i < 10; ++i) pictures.push_back(grey_picture(random.image({1000, 1000})));
  PngMemo memo(Compression::fast);
  for (int round = 0; round < 2; ++round) {
    for (const Picture& picture : pictures) {
      const Product plain = encode_png(picture, Compression::fast);
      for (const Product& product : {memo.encode(picture), memo.encode(picture)})
        CHECK(std::tie(product.bytes, product.digest, product.looks) ==
              std::tie(plain.bytes, plain.digest, plain.looks));
    }
  }
}
