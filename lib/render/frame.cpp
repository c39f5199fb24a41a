#include "lib/render/frame.hpp"

#include "lib/render/colour_painter.hpp"
#include "lib/render/ground.hpp"
#include "lib/render/maps.hpp"
#include "lib/render/things.hpp"
#include "lib/sky/projection.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

/// The game's camera looks wholly below the true horizon, so lower directions take the horizon's colour.
class RaisedSky final : public Sky {
 public:
  explicit RaisedSky(const Sky& sky) : sky_(sky) {}
  Colour colour(Vec3 d) const override {
    return d.y > 0 ? sky_.colour(d) : sky_.surroundings(normalize({d.x, 1e-6, d.z}));
  }
  int samples() const override { return 1; }
  std::optional<Spot> spot() const override { return sky_.spot(); }

 private:
  const Sky& sky_;
};

/// Wide pictures show sky below the band, so its last row repeats.
template <class Pixel>
Image<Pixel> extend_band(const Pixel* band, int rows, Size size) {
  Image<Pixel> image(size);
  for (int y = 0; y < size.height; ++y)
    std::copy_n(band + std::size_t{1} * size.width * std::min(y, rows - 1), size.width, image.row(y));
  return image;
}

template <class Pixel, class Read>
Image<Colour> average_samples(const Image<Pixel>& image, int samples, Read read) {
  Image<Colour> result(image.width / samples, image.height / samples);
  parallel_for(result.height, [&](int y) {
    for (int j = 0; j < samples; ++j) {
      for (int x = 0; x < image.width; ++x)
        result.at(x / samples, y) += read(image.at(x, y * samples + j)) * (1.0 / (samples * samples));
    }
  });
  return result;
}

/// A frame at full sampling, in whichever form its sky calls for.
struct RawFrame {
  IndexImage indices;
  Image<Colour> colours = {};
  bool is_linear = false;
};

RawFrame draw_frame(const World& world, const Camera& camera, Moment moment, const SkySource& source,
                    const SkyMoment& when) {
  const Size size = camera.size(), band_size{size.width, camera.sky_rows()};
  const double heading = camera.viewpoint().heading.degrees();
  const auto lighting = source.lighting(when);
  RawFrame frame;
  if (lighting) {
    const auto sky = source.sky(when);
    frame.is_linear = sky->is_linear();
    frame.colours = extend_band(render_sky(RaisedSky(*sky), band_projection(heading), band_size).row(0),
                                band_size.height, size);
  } else if (const Picture band = source.band(when, band_size, heading).picture;
             band.type == PixelType::indexed) {
    frame.indices = extend_band(band.data.data(), band_size.height, size);
    paint_indexed(build_draw_list(world, camera, moment), world.fade, camera.is_magnified(), frame.indices);
    return frame;
  } else {
    frame.colours = extend_band(band.to_rgba().map([](Rgba c) { return to_colour(c.rgb()); }).row(0),
                                band_size.height, size);
  }
  paint_colours(build_draw_list(world, camera, moment, !lighting), world, camera, moment, lighting.get(),
                frame.is_linear, frame.colours);
  return frame;
}

void inset_minimap(RawFrame& frame, const World& world, Viewpoint viewpoint, Size size) {
  const int diameter = std::min(size.width, size.height) * 3 / 10, margin = diameter / 16;
  const Sprite inset = minimap_inset(world, viewpoint, diameter);
  const DrawItem item{.triangle = {{{{margin, margin}, {margin + diameter, margin + diameter}}}},
                      .sprite = &inset};
  scan_sprite(item, {size.width, 0, size.height}, [&](int x, int y, u8 index) {
    if (frame.colours.empty()) {
      frame.indices.at(x, y) = index;
    } else {
      frame.colours.at(x, y) =
          frame.is_linear ? to_linear(world.palette[index]) : to_colour(world.palette[index]);
    }
  });
}

}  // namespace

DrawList build_draw_list(const World& world, const Camera& camera, Moment moment, bool sunlit) {
  const Terrain& terrain = world.stage.terrain;
  const GroundSurface surface = ground_surface(terrain, world.waves, moment.tick);
  DrawList list;
  ThingDrawer things(world, camera, moment, list);
  for (const Cell offset : camera.visible_cells()) {
    things.add_cell(offset);
    add_ground_cell(list, camera, terrain, surface, offset, moment.fog);
  }
  texture_ground(list, sunlit ? terrain : without_sunlight(terrain), world.land, moment.tick);
  list.sort();
  return list;
}

Rendered ViewShot::render(const World& world, const SkySource* sky, int frame) const {
  const auto heading_at = [&](int n) {
    return Angle{Angle{viewpoint.heading.units + angle_from_degrees(orbit * n / frames).units}.wrapped()};
  };
  const Viewpoint now{viewpoint.at, heading_at(frame)};
  const Camera camera(world.views, framing, now);
  RawFrame raw;
  if (planet || sky == nullptr) {
    // The planet has no heading, so an orbit spins it instead: a full turn is once round the map.
    raw.indices = planet_view(
        world, now.at.moved((now.heading - viewpoint.heading).wrapped() * (65536 / Angle::turn), 0),
        camera.size());
  } else {
    // The clouds' pose depends on the whole path: from rest to the viewpoint, then every tick since.
    SkyMotion motion(sky->renderer());
    motion.step(viewpoint.at, viewpoint.heading, 0);
    motion.wait(moment.tick);
    for (int n = 1; n <= frame; ++n) motion.step(viewpoint.at, heading_at(n), 1000 / ticks_per_second);
    const int tick = moment.tick + frame;
    raw = draw_frame(
        world, camera, {tick, moment.fog}, *sky,
        {motion.pose(), static_cast<double>(tick) / ticks_per_second, static_cast<double>(frame) / frames});
  }
  if (minimap) inset_minimap(raw, world, now, camera.size());
  if (framing.samples > 1) {
    raw.colours = raw.colours.empty()
                      ? average_samples(raw.indices, framing.samples,
                                        [&](u8 index) { return to_colour(world.palette[index]); })
                      : average_samples(raw.colours, framing.samples, [](Colour colour) { return colour; });
  }
  if (raw.colours.empty()) return to_picture(std::move(raw.indices), world.palette);
  return {std::move(raw.colours), raw.is_linear};
}

}  // namespace popt
