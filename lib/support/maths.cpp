#include "lib/support/maths.hpp"

namespace popt {
namespace {

/// The Taylor series of cosine (`first_power` 0) or sine (1), for |x| up to pi / 4.
double trigonometric_series(double x, int first_power) {
  double sum = 1;
  for (int n = 18 + first_power; n > 1; n -= 2) sum = 1 - sum * x * x / (n * (n - 1));
  return first_power == 1 ? sum * x : sum;
}

double sine_from_quarter(double turns, int quarter_offset) {
  turns -= std::floor(turns);
  const int nearest = round_to_int(turns * 4), quarter = nearest + quarter_offset;
  const double value = trigonometric_series((turns - nearest / 4.0) * 2 * pi, quarter % 2 == 0 ? 1 : 0);
  return quarter % 4 < 2 ? value : -value;
}

}  // namespace

double exact::sin_turns(double turns) { return sine_from_quarter(turns, 0); }
double exact::cos_turns(double turns) { return sine_from_quarter(turns, 1); }

double exact::atan2(double y, double x) {
  const double larger = std::max(std::abs(x), std::abs(y));
  if (larger == 0) return 0;
  double t = std::min(std::abs(x), std::abs(y)) / larger;
  for (int i = 0; i < 2; ++i) t /= 1 + std::sqrt(1 + t * t);  // Halves the angle, so the series is short.
  double sum = 0;
  for (int n = 23; n > 0; n -= 2) sum = 1.0 / n - sum * t * t;
  double angle = 4 * t * sum;
  if (std::abs(y) > std::abs(x)) angle = pi / 2 - angle;
  if (x < 0) angle = pi - angle;
  return y < 0 ? -angle : angle;
}

Vec3 direction_at(double azimuth, double elevation) {
  const double level = exact::cos_turns(elevation / 360);
  return {level * exact::sin_turns(azimuth / 360), exact::sin_turns(elevation / 360),
          level * exact::cos_turns(azimuth / 360)};
}

}  // namespace popt
