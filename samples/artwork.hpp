#pragma once

#include <map>

#include "formats/palette.hpp"
#include "lib/support/maths.hpp"

/// A small game of the project's own artwork, computed from noise and a few colours.
namespace popt::samples {

/// File contents by their paths in the game folder.
using Files = std::map<std::string, Bytes>;

Files sample_game();

void add_themes(Files& files);
void add_levels(Files& files);
void add_day_cycle(Files& files);
void add_models(Files& files);
void add_sprites(Files& files);
void add_texts_and_sounds(Files& files);
void add_scripts(Files& files);
void add_screens(Files& files);

/// Smooth noise from about -1 to 1 that repeats every 1.0 of x and y. It has `cells` hills across, and finer
/// ones.
double noise(double x, double y, int cells, int octaves, u32 seed);
/// From 0 to 1, the same for the same arguments.
double chance(int a, int b, u32 seed);

/// Entries 128 to 255, which every theme shares: 16 hues of 8 brightnesses.
/// The tribes' hues lie where the game's minimap looks for them.
enum class Hue {
  cyan,
  orange,
  wood,
  straw,
  leaf,
  dark,
  lime,
  skin,
  stone,
  white,
  magenta,
  blue,
  green,
  yellow,
  red,
  violet
};
inline constexpr std::array tribe_hues{Hue::blue, Hue::red, Hue::yellow, Hue::green};
u8 shared_index(Hue hue, int brightness);
Palette shared_palette();

template <class Pixel>
IndexImage paint(Size size, Pixel pixel) {
  IndexImage image(size);
  for (int y = 0; y < size.height; ++y) {
    for (int x = 0; x < size.width; ++x) image.at(x, y) = static_cast<u8>(pixel(x, y));
  }
  return image;
}

}  // namespace popt::samples
