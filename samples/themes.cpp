#include "exporters/files/png_writer.hpp"
#include "formats/sky_texture.hpp"
#include "formats/table.hpp"
#include "lib/sky/d3d_sky.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

struct Look {
  char letter;
  u32 seed;
  std::array<Rgb, 9> ground;  ///< At the altitudes below.
  Rgb rock;
  std::array<Rgb, 3> sky;  ///< Clear, thin cloud, thick cloud.
};

constexpr std::array<int, 9> ground_altitudes{20, 95, 128, 148, 185, 240, 520, 820, 1100};
constexpr std::array<Look, 2> looks{{
    {'c',
     1,
     {{{8, 62, 132},
       {22, 112, 172},
       {70, 190, 198},
       {232, 220, 170},
       {222, 198, 136},
       {112, 170, 62},
       {58, 124, 52},
       {132, 128, 88},
       {244, 244, 240}}},
     {146, 128, 110},
     {{{62, 132, 218}, {160, 198, 238}, {255, 255, 255}}}},
    {'1',
     2,
     {{{34, 40, 96},
       {62, 78, 142},
       {112, 150, 176},
       {240, 200, 156},
       {226, 168, 108},
       {196, 148, 62},
       {182, 92, 48},
       {138, 72, 62},
       {250, 224, 204}}},
     {142, 88, 76},
     {{{92, 70, 146}, {228, 122, 118}, {255, 220, 156}}}},
}};
constexpr int ground_entries = 112;

Colour ground_colour(const Look& look, int altitude, int darkness) {
  int band = 0;
  while (band + 2 < count_of(ground_altitudes) && altitude > ground_altitudes[band + 1]) ++band;
  const double along = saturate(static_cast<double>(altitude - ground_altitudes[band]) /
                                (ground_altitudes[band + 1] - ground_altitudes[band]));
  return saturate(mix(to_colour(look.ground[band]), to_colour(look.ground[band + 1]), along) *
                  (1.45 - darkness / 285.0));
}

Colour rock_colour(const Look& look, Colour ground, int steepness) {
  const double brightness = 0.45 + 0.45 * (ground.r + ground.g + ground.b);
  return saturate(mix(ground, to_colour(look.rock) * (0.9 * brightness), ease((steepness - 7) / 12.0)));
}

/// Fits the ground's palette entries to the colours that it needs, by k-means.
void fit_ground_palette(const Look& look, Palette& palette) {
  std::vector<Colour> wanted;
  for (int i = 0; i < 4000; ++i) {
    const double height = chance(i, 0, look.seed);
    const Colour ground = ground_colour(look, round_to_int(30 + 1050 * height * height * height),
                                        round_to_int(40 + 100 * (chance(i, 1, 0) + chance(i, 4, 0))));
    wanted.push_back(rock_colour(look, ground, i % 4 == 0 && height > 0.5 ? i % 31 : 0) *
                     (i % 3 == 0 ? 0.3 + 0.7 * chance(i, 2, 0) : 1));
  }
  for (int i = 0; i < ground_entries; ++i) palette.colours[i] = to_rgb(wanted[i]);
  for (int round = 0; round < 8; ++round) {
    std::array<std::pair<Colour, int>, ground_entries> sums{};
    for (const Colour colour : wanted) {
      auto& [sum, count] = sums[nearest_index(palette, to_rgb(colour), index_range(0, ground_entries - 1))];
      sum += colour;
      ++count;
    }
    for (int i = 0; i < ground_entries; ++i) {
      if (sums[i].second > 0) palette.colours[i] = to_rgb(sums[i].first * (1.0 / sums[i].second));
    }
  }
  palette.colours[0] = {6, 8, 12};
}

Colour cloud_colour(const Look& look, double cover) {
  const int band = cover < 0.5 ? 0 : 1;
  return mix(to_colour(look.sky[band]), to_colour(look.sky[band + 1]), 2 * cover - band);
}

void add_d3d_sky(Files& files, const Look& look) {
  const auto add = [&](char part, int side, auto colour_at) {
    Image<Rgba> image(side, side);
    for (int y = 0; y < side; ++y) {
      for (int x = 0; x < side; ++x)
        image.at(x, y) = colour_at(static_cast<double>(x) / side, static_cast<double>(y) / side);
    }
    files["data/d3d/" + d3d_sky_file(look.letter, part)] =
        encode_png(to_picture(image), Compression::small).bytes;
  };
  add('b', 32, [&](double x, double y) {
    return with_alpha(to_rgb(cloud_colour(look, y * y * (0.85 - std::abs(x - 0.5)))));
  });
  for (const int layer : {1, 2}) {
    add(static_cast<char>('0' + layer), 256, [&](double x, double y) {
      const double cover =
          ease(0.45 - 0.2 * layer + 1.2 * noise(x, y, 3 + 2 * layer, 4, look.seed + 20 * layer));
      return with_alpha(to_rgb(cloud_colour(look, 0.5 + cover / 2)), to_byte(cover));
    });
  }
}

void add_theme(Files& files, const Look& look) {
  Palette palette = shared_palette();
  fit_ground_palette(look, palette);
  for (int i = 0; i < 16; ++i)
    palette.colours[0x70 + i] = to_rgb(cloud_colour(look, saturate((i - 1) / 13.0)));

  const auto add = [&](std::string_view prefix, Bytes bytes) {
    files[fmt::format("data/{}-{}.dat", prefix, look.letter)] = std::move(bytes);
  };
  // Colours are matched at 6 bits a channel, so that each search is done once.
  const auto add_table = [&](std::string_view prefix, Size size, const IndexSet& allowed, auto colour_at) {
    std::vector<i16> known(1 << 18, -1);
    add(prefix, encode_table(paint(size, [&](int x, int y) -> int {
          const std::optional<Colour> wanted = colour_at(x, y);
          if (!wanted) return x;
          const Rgb c = to_rgb(*wanted);
          i16& index = known[(c.r >> 2) << 12 | (c.g >> 2) << 6 | c.b >> 2];
          if (index < 0) index = nearest_index(palette, c, allowed);
          return index;
        })));
  };
  const auto entry = [&](int index) { return to_colour(palette[index]); };
  const auto unless = [](bool unchanged, Colour colour) {
    return unchanged ? std::nullopt : std::optional(colour);
  };
  const IndexSet ground = index_range(0, ground_entries - 1), any = index_range(0, 254);

  add("pal0", encode_palette(palette));
  add_table("bigf0", bigfade_size, ground, [&](int x, int y) { return ground_colour(look, y, x); });
  add_table("cliff0", cliff_size, ground,
            [&](int x, int y) { return unless(y == 0, rock_colour(look, entry(x), y)); });
  add_table("fade0", fade_size, any, [&](int x, int y) {
    return unless(
        y == neutral_shade,
        entry(x) * (y < neutral_shade ? 1 - 0.62 * (1 - y / 32.0) * (1 - y / 32.0) : 0.36 + y / 50.0));
  });
  add_table("ghost0", blend_size, any, [&](int x, int y) { return mix(entry(x), entry(y), 1.0 / 3); });
  add_table("al0", blend_size, any, [&](int x, int y) {
    constexpr Hue tints[] = {Hue::red,    Hue::orange, Hue::white, Hue::green, Hue::blue,
                             Hue::yellow, Hue::wood,   Hue::cyan,  Hue::dark};
    return unless((y & 15) == 0,
                  mix(entry(x), entry(shared_index(tints[std::min(y >> 4, 8)], 7)), (y & 15) / 15.0));
  });
  add("disp0", encode_table(paint(disp_size, [&](int x, int y) {
        return std::clamp(round_to_int(75 * noise(x / 256.0, y / 256.0, 8, 4, look.seed) +
                                       22 * noise(x / 256.0, y / 256.0, 64, 1, 9)),
                          -127, 127);
      })));
  add("sky0", encode_sky_texture({paint(sky_tile_size, [&](int x, int y) {
        const double cover = ease(0.36 + 0.95 * noise(x / 512.0, y / 512.0, 5, 5, look.seed + 10));
        return 0x71 + std::min(13, floor_to_int(13 * cover + 0.25 + 0.5 * chance(x, y, 3)));
      })}));
}

}  // namespace

void add_themes(Files& files) {
  for (const Look& look : looks) {
    add_theme(files, look);
    add_d3d_sky(files, look);
  }
  files["data/watdisp.dat"] = encode_table(paint(waves_size, [](int x, int y) {
    return std::clamp(round_to_int(120 + 90 * noise(x / 256.0, y / 256.0, 4, 2, 5)), 6, 248);
  }));
}

}  // namespace popt::samples
