#include "lib/sky/circle_painter.hpp"
#include "lib/sky/d3d_mesh.hpp"
#include "tests/support.hpp"

namespace {

/// Half of its levels are those at which signs and roundings change.
Image<Rgba> any_picture(Random& random, int longest_side) {
  Image<Rgba> picture(random.between(1, longest_side), random.between(1, longest_side));
  const auto level = [&] {
    constexpr std::array<u8, 6> edges{0, 1, 127, 128, 254, 255};
    return random.between(0, 1) == 0 ? edges[random.between(0, 5)] : static_cast<u8>(random.between(0, 255));
  };
  for (Rgba& pixel : picture.pixels) pixel = {level(), level(), level(), level()};
  return picture;
}

/// By turns: a tile alone, a backdrop alone, and a backdrop with two layers.
CloudSky any_cloud_sky(Random& random, int round) {
  CloudSky sky =
      round % 3 == 0   ? CloudSky(SkyTexture{random.image({512, 512})}, parse_palette(random.bytes(1024)))
      : round % 3 == 1 ? CloudSky(any_picture(random, 40))
                       : CloudSky(any_picture(random, 40), any_picture(random, 600), any_picture(random, 9));
  sky.pose = {{random.between(0, 2047)}, random.between(-99999, 99999), random.between(-99999, 99999)};
  return sky;
}

}  // namespace

TEST_CASE("a panorama is the same with every width of vector") {
  Random random(21);
  for (int round = 0; round < 12; ++round) {
    const CloudSky sky = any_cloud_sky(random, round);
    const Size size{random.between(1, 300), random.between(1, 70)};
    check_every_vector_width([&] { return sky.panorama_picture(size); });
    CHECK(sky.panorama_picture(size) == to_picture(sky.panorama(size)));
  }
}

TEST_CASE("the widest cloud layer is sampled alike with every width of vector") {
  Random random(22);
  const auto strip = [&](Size size) { return random.image(size).map([](u8 v) { return Rgba{v, v, 0, v}; }); };
  const CloudSky sky(any_picture(random, 3), strip({limits::picture_side, 2}),
                     strip({2, limits::picture_side}));
  check_every_vector_width([&] { return sky.panorama({200, 60}); });
}

TEST_CASE("a ninth is exact for every sum of nine levels") {
  for (int sum = 0; sum <= 9 * 255 + 4; ++sum) REQUIRE((sum * ninth_in_65536ths >> 16) == sum / 9);
}

TEST_CASE("the Direct3D band has the pixels of its plain twin") {
  Random random(23);
  for (int round = 0; round < 12; ++round) {
    const CloudSky sky = any_cloud_sky(random, round);
    // Some sizes put pixels exactly on the mesh's edges.
    const Size size = round < 3 ? Size{32, 90} : Size{random.between(1, 700), random.between(1, 60)};
    const auto band = [&] { return d3d_band(sky, default_sky_lens(), size); };
    CHECK(band() == d3d_band_plain(sky, default_sky_lens(), size));
    check_every_vector_width(band);
  }
}
