#include "formats/png.hpp"

#include "exporters/files/content_digest.hpp"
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

TEST_CASE("a JSON digest ignores layout and key order, and nothing else") {
  const std::string digest = json_digest(R"({"a": [1, 2], "b": {"c": null}})");
  CHECK(json_digest(R"({"b":{"c":null},"a":[1.0,2]})") == digest);
  for (const char* other : {R"({"a": [2, 1], "b": {"c": null}})", R"({"b": [1, 2], "a": {"c": null}})",
                            R"({"a": [1, [2]], "b": {"c": null}})"}) {
    CHECK(json_digest(other) != digest);
  }
}
