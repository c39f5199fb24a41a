#include "lib/sky/sky_source.hpp"

#include "lib/sky/projection.hpp"

namespace popt {

Rendered SkySource::band(const SkyMoment& moment, Size size, double heading) const {
  const auto shown = sky(moment);
  return {render_sky(*shown, band_projection(heading), size), shown->is_linear()};
}

Rendered SkySource::panorama(const SkyMoment& moment, Size size) const {
  const auto shown = sky(moment);
  return {render_sky(*shown, panorama_projection(), size), shown->is_linear()};
}

}  // namespace popt
