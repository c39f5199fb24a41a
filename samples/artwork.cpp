#include "samples/artwork.hpp"

namespace popt::samples {

Files sample_game() {
  Files files;
  add_themes(files);
  add_levels(files);
  add_day_cycle(files);
  add_models(files);
  add_sprites(files);
  add_texts_and_sounds(files);
  add_scripts(files);
  add_screens(files);
  return files;
}

double chance(int a, int b, u32 seed) {
  u32 bits = static_cast<u32>(a) * 0x9E3779B1U + static_cast<u32>(b) * 0x85EBCA77U + seed * 0xC2B2AE3DU;
  for (int round = 0; round < 2; ++round) bits = (bits ^ bits >> 15) * 0x2C1B3C6DU;
  return (bits ^ bits >> 16) / 4294967296.0;
}

double noise(double x, double y, int cells, int octaves, u32 seed) {
  double sum = 0, strength = 0.7;
  for (int octave = 0; octave < octaves; ++octave, cells *= 2, strength /= 2) {
    const int i = floor_to_int(x * cells), j = floor_to_int(y * cells);
    const double fx = x * cells - i, fy = y * cells - j;
    const auto corner = [&](int di, int dj) {
      const auto slope = [&](u32 axis) {
        return 4 * chance(modulo(i + di, cells), modulo(j + dj, cells), seed * 64 + octave * 2 + axis) - 2;
      };
      return slope(0) * (fx - di) + slope(1) * (fy - dj);
    };
    sum += strength * mix(mix(corner(0, 0), corner(1, 0), ease(fx)),
                          mix(corner(0, 1), corner(1, 1), ease(fx)), ease(fy));
  }
  return sum;
}

u8 shared_index(Hue hue, int brightness) {
  return static_cast<u8>(128 + 8 * static_cast<int>(hue) + std::clamp(brightness, 0, 7));
}

Palette shared_palette() {
  constexpr Rgb brightest[] = {{60, 225, 235},  {255, 150, 40},  {190, 130, 76}, {250, 215, 125},
                               {70, 175, 76},   {32, 36, 48},    {150, 205, 70}, {245, 190, 145},
                               {210, 205, 195}, {255, 255, 255}, {240, 90, 210}, {70, 120, 255},
                               {50, 215, 110},  {255, 225, 60},  {245, 60, 45},  {165, 120, 235}};
  Palette palette;
  for (int i = 0; i < 128; ++i)
    palette.colours[128 + i] = to_rgb(to_colour(brightest[i / 8]) * (0.16 + 0.12 * (i % 8)));
  return palette;
}

}  // namespace popt::samples
