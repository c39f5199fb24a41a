#include "lib/support/rendered.hpp"

namespace popt {

double srgb_to_linear(double level) {
  return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
}

double linear_to_srgb(double light) {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

Colour to_linear(Rgb colour) {
  static const auto table = [] {
    std::array<float, 256> levels{};
    for (int i = 0; i < 256; ++i) levels[i] = static_cast<float>(srgb_to_linear(i / 255.0));
    return levels;
  }();
  return {table[colour.r], table[colour.g], table[colour.b]};
}

}  // namespace popt
