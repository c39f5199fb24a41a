#pragma once

#include "formats/picture.hpp"
#include "lib/support/maths.hpp"

namespace popt {

/// A finished frame: a picture to show as it is, or linear light that has yet to be tone-mapped.
struct Rendered {
  Picture picture;
  Image<Colour> light;

  Rendered(Picture shown) : picture(std::move(shown)) {}
  Rendered(Image<Colour> colours, bool is_linear) {
    if (is_linear) {
      light = std::move(colours);
    } else {
      picture = to_picture(colours.map(to_rgb));
    }
  }
  bool is_linear() const { return !light.empty(); }
};

double srgb_to_linear(double level);
double linear_to_srgb(double light);
Colour to_linear(Rgb colour);

}  // namespace popt
