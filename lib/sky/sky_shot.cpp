#include "lib/sky/sky_shot.hpp"

#include "lib/sky/projection.hpp"
#include "lib/support/fixed.hpp"

namespace popt {

namespace {

/// The first columns become black.
Rendered without_columns(Rendered band, int columns) {
  if (band.is_linear()) {
    band.light.paste(Image<Colour>(columns, band.light.height), 0, 0);
    return band;
  }
  Picture& picture = band.picture;
  const auto darkest = std::ranges::min_element(picture.palette, {}, [](Rgba c) { return c.r + c.g + c.b; });
  for (int y = 0; y < picture.size.height; ++y) {
    std::fill_n(&picture.data[y * picture.row_bytes()],
                std::min(columns, picture.size.width) * bytes_per_pixel(picture.type),
                static_cast<u8>(darkest - picture.palette.begin()));
  }
  return band;
}

}  // namespace

Size SkyShot::picture_size() const {
  constexpr std::array<Size, 4> usual{{{2048, 1024}, {512, 512}, {640, 200}, {1280, 720}}};
  return size.value_or(usual[static_cast<int>(projection)]);
}

Rendered SkyShot::render(const SkySource& source, int frame, int face) const {
  SkyMotion motion(source.renderer(), pose);
  // A band turns with the camera by its pose; the other projections look round a sky that stays put.
  if (projection == SkyProjection::band) motion.step({}, angle_from_degrees(heading), 0);
  motion.wait(tick + frame);
  const SkyMoment moment{motion.pose(), static_cast<double>(tick + frame) / ticks_per_second,
                         static_cast<double>(frame) / frames, panel, build};
  const Size pixels = picture_size();
  if (projection == SkyProjection::panorama) return source.panorama(moment, pixels);
  if (projection == SkyProjection::band) return without_columns(source.band(moment, pixels, heading), panel);
  const auto sky = source.sky(moment);
  const Projection directions =
      projection == SkyProjection::cube
          ? cube_projection(face)
          : perspective_projection(heading, pitch, field_of_view,
                                   static_cast<double>(pixels.width) / pixels.height);
  return {render_sky(*sky, directions, pixels), sky->is_linear()};
}

}  // namespace popt
