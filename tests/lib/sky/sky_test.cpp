#include "formats/sky_lens.hpp"
#include "lib/sky/cloud_circle.hpp"
#include "lib/sky/d3d_sky.hpp"
#include "lib/sky/projection.hpp"
#include "lib/sky/software_band.hpp"
#include "tests/support.hpp"

namespace {

constexpr SkyPose pose_q{{300}, 12345, 54321};

IndexImage winter_band(char letter, Size size, const SkyPose& pose, SkyMode mode = SkyMode::clouds) {
  const Theme theme(winter(), letter);
  return software_band(theme.sky(), theme.palette(), mode, pose, size);
}

CloudSky cloud_sky_of(Game& game, char letter) {
  const Theme theme(game, letter);
  CloudSky sky(theme.sky(), theme.palette());
  sky.pose = pose_q;
  return sky;
}

/// The brightness of each 8 x 8 block.
std::vector<double> block_means(const Image<Rgb>& image) {
  std::vector<double> means(image.pixels.size() / 64);
  for (int y = 0; y < image.height; ++y) {
    for (int x = 0; x < image.width; ++x)
      means[y / 8 * (image.width / 8) + x / 8] +=
          (image.at(x, y).r + image.at(x, y).g + image.at(x, y).b) / 192.0;
  }
  return means;
}

}  // namespace

TEST_CASE("Mode 0 has its known corners") {
  using Texel2 = std::array<i64, 2>;
  const auto corners = [](const SkyPose& pose) {
    const auto at = [&](int i, int j) { return cloud_band_texel(16 * i, 16 * j, {640, 200}, pose, false); };
    return std::array{at(0, 0), at(20, 0), at(40, 13)};
  };
  CHECK(corners({}) ==
        std::array{Texel2{-9594080, 15350528}, Texel2{0, 16777216}, Texel2{32798400, 52477440}});
  CHECK(corners(pose_q) ==
        std::array{Texel2{12727721, 44742267}, Texel2{19672320, 37970944}, Texel2{67942755, 33485711}});
  CHECK(crc(default_sky_lens().offsets) == 0x891ca448);
}

TEST_CASE("a tile's bytes wrap round the palette") {
  Bytes bytes(262144);
  bytes[1] = 200;
  const SkyTexture texture = parse_sky_texture(bytes);
  CHECK(std::array<int, 2>{texture.indices.at(0, 0), texture.indices.at(1, 0)} == std::array{0x70, 56});
  CHECK(encode_sky_texture(texture) == bytes);
}

TEST_CASE("the sphere meets the tile at its known texels") {
  const CloudSky sky = cloud_sky_of(sample(), 'c');
  const auto up = sky.layer_position(sky.layers()[0], {0, 1, 0}),
             ahead = sky.layer_position(sky.layers()[0], {0, 0, 1});
  for (const auto& [tiles, texels] :
       {std::pair{up[0], 96.445}, {up[1], 424.383}, {ahead[0], 524.598}, {ahead[1], 750.141}}) {
    CHECK(std::abs(tiles * 512 - texels) < 0.001);
  }
}

TEST_CASE("the tuned panorama is within 2 levels of the plain one, and its edges meet") {
  Random random(5);
  const auto smooth = [&](Size size) {
    return random.image(size).map([&](u8 v) {
      return Rgba{v, static_cast<u8>(v / 2), static_cast<u8>(255 - v),
                  static_cast<u8>(random.between(0, 255))};
    });
  };
  CloudSky layered(smooth({16, 12}), smooth({24, 20}), smooth({16, 16}));
  layered.pose = pose_q;
  for (const CloudSky& sky : {cloud_sky_of(sample(), 'c'), layered}) {
    const Image<Rgb> tuned = sky.panorama({250, 125}),
                     plain = render_sky(sky, panorama_projection(), tuned.size()).map(to_rgb);
    int worst = 0;
    for (std::size_t i = 0; i < plain.pixels.size(); ++i)
      worst = std::max(worst, difference(tuned.pixels[i], plain.pixels[i]));
    CHECK(worst <= 2);
    for (int trial = 0; trial < 200; ++trial) {
      const double t = random.real(0, 1);
      CHECK(difference(sky.colour(panorama_projection()(0, t)), sky.colour(panorama_projection()(1, t))) <
            1e-4);
    }
  }
}

CORPUS_CASE("sky files and Mode 0 have their known checksums") {
  const Bytes lens = file_bytes(winter(), "skylens.dat");
  CHECK(crc(parse_sky_lens(lens).offsets) == 0xf2971d74);
  CHECK(parse_sky_lens(lens).offsets[0][0] == std::array{20720, -34248});
  CHECK(parse_sky_lens(lens).offsets[25][80] == std::array{-72000, -125820});
  for (const auto& [letter, known] :
       {std::pair{'0', 0x3f120867U}, {'1', 0xdae61070}, {'5', 0x4291e129}, {'g', 0xfefbb365}}) {
    CHECK(crc(Theme(winter(), letter).sky().indices.pixels) == known);
  }
  CHECK(Theme(winter(), '5').sky().indices.at(0, 0) == 124);
  CHECK(Theme(winter(), '5').palette()[124] == Rgb{66, 123, 165});
  CHECK(crc(winter_band('1', {640, 200}, {}).pixels) == 0x220e7796);
  CHECK(crc(winter_band('5', {640, 195}, pose_q).pixels) == 0x01e4984e);
  CHECK(crc(winter_band('c', {801, 277}, pose_q).pixels) == 0x5e4fda68);
  CHECK(crc(winter_band('5', {1920, 600}, pose_q).pixels) == 0x1b09d6db);
  const auto beside_panel = [](Game& game, char letter, SkyPose pose, Size size, int panel, GameBuild build) {
    const Theme theme(game, letter);
    const int left = panel & ~3;
    return crc(software_band(theme.sky(), theme.palette(), SkyMode::clouds, pose, size, panel, build)
                   .crop(left, 0, size.width - left, size.height)
                   .pixels);
  };
  CHECK(beside_panel(winter(), '5', pose_q, {640, 195}, 0, GameBuild::patched) == 0xba9d7dd8);
  CHECK(beside_panel(winter(), 'b', {{1856}, 59688, 33554}, {640, 195}, 100, GameBuild::retail) ==
        0x8e8ba258);
  CHECK(beside_panel(spring(), 'q', {{1971}, 32234, 29070}, {1280, 630}, 150, GameBuild::patched) ==
        0x34ba4892);
  CHECK(crc(winter_band('0', {640, 200}, {}).pixels) == 0xfff10679);
}

CORPUS_CASE("the panorama and the cube map have their known colours") {
  const CloudSky sky = cloud_sky_of(winter(), '5');
  const Image<Rgb> panorama = sky.panorama({512, 256});
  const auto face = [&](int number) {
    return render_sky(sky, cube_projection(number), {128, 128}).map(to_rgb);
  };
  for (const auto& [found, known] : {std::pair{panorama.at(256, 64), Rgb{172, 190, 198}},
                                     {panorama.at(100, 120), {74, 132, 173}},
                                     {panorama.at(7, 255), {81, 133, 169}},
                                     {face(2).at(64, 64), {67, 124, 165}},
                                     {face(0).at(30, 20), {78, 130, 165}}}) {
    CHECK(difference(found, known) <= 2);
  }
  CHECK(face(3) == Image<Rgb>(128, 128, {81, 133, 169}));
}

CORPUS_CASE("the forward crop of the sphere shows the clouds of Mode 0") {
  const Projection crop = band_projection(0);
  for (const char letter : theme_letters.substr(1, 23)) {
    CAPTURE(letter);
    const CloudSky sky = cloud_sky_of(winter(), letter);
    Image<Rgb> sphere(640, 200);
    for (int y = 0; y < 200; ++y) {
      for (int x = 0; x < 640; ++x)
        sphere.at(x, y) = to_rgb(sky.colour(normalize(crop((x + 0.5) / 640, (y + 0.5) / 200))));
    }
    const auto a = block_means(sphere), b = block_means(apply_palette(winter_band(letter, {640, 200}, pose_q),
                                                                      Theme(winter(), letter).palette()));
    const double n = count_of(a), mean_a = std::accumulate(a.begin(), a.end(), 0.0) / n,
                 mean_b = std::accumulate(b.begin(), b.end(), 0.0) / n;
    double aa = 0, bb = 0, ab = 0, apart = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
      aa += (a[i] - mean_a) * (a[i] - mean_a);
      bb += (b[i] - mean_b) * (b[i] - mean_b);
      ab += (a[i] - mean_a) * (b[i] - mean_b);
      apart += std::abs(a[i] - b[i]) / n;
    }
    CHECK(ab / std::sqrt(aa * bb) > 0.98);
    CHECK(apart < 2);
  }
}

TEST_CASE("the pose follows the camera") {
  const auto path = [](SkyRenderer renderer, int milliseconds) {
    SkyMotion motion(renderer, {}, {65000, 100}, {2040});
    return std::array{motion.step({200, 65400}, {5}, milliseconds),
                      motion.step({900, 300}, {2000}, milliseconds)};
  };
  CHECK(path(SkyRenderer::software, 0) == std::array{SkyPose{{6}, 738, -224}, SkyPose{{2027}, 1499, 91}});
  CHECK(path(SkyRenderer::direct3d, 40) == std::array{SkyPose{{6}, -656, 271}, SkyPose{{2027}, -1328, -13}});
}

CORPUS_CASE("Modes 1 to 3 and the ramp have their known checksums") {
  CHECK(crc(winter_band('5', {512, 150}, pose_q, SkyMode::scroll).pixels) == 0xa1807800);
  CHECK(crc(winter_band('5', {640, 200}, {}, SkyMode::gradient).pixels) == 0xf14aae71);
  CHECK(crc(winter_band('5', {640, 200}, {}, SkyMode::flat).pixels) == 0xa915874b);
  CHECK(crc(brightness_ramp(Theme(winter(), '5').palette())) == 0x5152a709);
  CHECK(crc(brightness_ramp(Theme(winter(), 'g').palette())) == 0x364b6f63);
}

CORPUS_CASE("the Direct3D sky has its known mesh and colours") {
  const SkyLens lens = parse_sky_lens(file_bytes(winter(), "skylens.dat"));
  CHECK(crc(d3d_mesh_texels(lens, pose_q, 256)) == 0x23ae55a7);
  CHECK(crc(d3d_mesh_texels(lens, pose_q, 192)) == 0x1831e50e);
  CHECK(d3d_mesh_texels(lens, pose_q, 256)[0] == std::array{-1210560, 8752346});
  for (const auto& [letter, high, low] :
       {std::tuple{'c', Rgb{217, 208, 184}, Rgb{210, 205, 120}}, {'g', {116, 92, 108}, {134, 120, 134}}}) {
    CloudSky sky = load_d3d_sky(winter(), Theme(winter(), letter));
    sky.pose = pose_q;
    const Image<Rgb> band = d3d_band(sky, lens, {640, 200});
    CHECK(difference(band.at(100, 20), high) <= 2);
    CHECK(difference(band.at(320, 150), low) <= 2);
  }
}

TEST_CASE("the vector loop for clouds agrees with the plain one") {
  Random random(11);
  for (int round = 0; round < 200; ++round) {
    const auto colour = [&] {
      return static_cast<u32>(random.between(0, 65535)) << 16 | random.between(0, 65535);
    };
    const auto real = [&](double low, double high) { return static_cast<float>(random.real(low, high)); };
    Image<u32> padded(random.between(2, 70), random.between(2, 70));
    std::ranges::generate(padded.pixels, colour);
    const int count = random.between(1, 300);
    std::vector<float> east(count), north(count);
    std::vector<u32> tuned(count);
    std::ranges::generate(east, [&] { return real(-1, 1); });
    std::ranges::generate(north, [&] { return real(-1, 1); });
    std::ranges::generate(tuned, colour);
    std::vector<u32> plain = tuned;
    const CloudCircle circle{real(2e6, 3e6), real(2e6, 3e6), real(0, 2e6),
                             static_cast<u32>(random.between(0, 256))};
    blend_cloud_circle(padded, circle, east.data(), north.data(), tuned.data(), count);
    blend_cloud_circle_plain(padded, circle, east.data(), north.data(), plain.data(), count);
    REQUIRE(tuned == plain);
  }
}
