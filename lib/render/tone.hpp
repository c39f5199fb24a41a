#pragma once

#include "lib/support/maths.hpp"

/// From linear light to a picture for the screen.
namespace popt {

enum class ToneMap { clamp, reinhard, aces };

struct Tone {
  ToneMap map = ToneMap::clamp;
  double exposure = 1;
  double bloom = 0;    ///< How much of the bloom is added.
  bool wraps = false;  ///< The picture's left and right edges meet.

  static constexpr double usual_bloom = 0.04;

  Rgb apply(Colour light) const;
  Image<Rgb> apply(const Image<Colour>& light) const;
};

/// The glow of what is brighter than white, at half size: five levels down by Jimenez's 13 taps, with Karis's
/// weights on the first, and back up through a tent filter.
Image<Colour> bloom_of(const Image<Colour>& light, bool wraps);

}  // namespace popt
