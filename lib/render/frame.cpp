#include "lib/render/frame.hpp"

#include "lib/render/colour_painter.hpp"
#include "lib/render/direct3d.hpp"
#include "lib/render/ground.hpp"
#include "lib/render/maps.hpp"
#include "lib/render/panel.hpp"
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

/// The columns of a band that the panel leaves. Wide pictures show sky below it, so its last row repeats.
template <class Pixel>
Image<Pixel> extend_band(const void* band, Size band_size, Size size) {
  Image<Pixel> image(size);
  for (int y = 0; y < size.height; ++y) {
    const std::size_t end = std::size_t{1} * band_size.width * (1 + std::min(y, band_size.height - 1));
    std::copy_n(static_cast<const Pixel*>(band) + (end - size.width), size.width, image.row(y));
  }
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

/// A frame at full sampling, in whichever one of its forms the sky and the renderer call for.
struct RawFrame {
  IndexImage indices;
  Image<Rgb> shown = {};
  Image<Colour> colours = {};
  bool is_linear = false;

  void put(int x, int y, u8 index, const Palette& palette) {
    if (!indices.empty()) indices.at(x, y) = index;
    if (!shown.empty()) shown.at(x, y) = palette[index];
    if (!colours.empty())
      colours.at(x, y) = is_linear ? to_linear(palette[index]) : to_colour(palette[index]);
  }
};

RawFrame draw_frame(const World& world, const Camera& camera, Moment moment, const SkySource& source,
                    const SkyMoment& when, int depth) {
  const Size size = camera.size(), band_size{size.width + when.panel, camera.sky_rows()};
  const double heading = camera.viewpoint().heading.degrees();
  const auto lighting = source.lighting(when);
  const DrawList list = build_draw_list(world, camera, moment, !lighting);
  RawFrame frame;
  if (lighting) {
    const auto sky = source.sky(when);
    const Size seen{size.width, band_size.height};
    frame.is_linear = sky->is_linear();
    frame.colours =
        extend_band<Colour>(render_sky(RaisedSky(*sky), band_projection(heading), seen).row(0), seen, size);
    paint_colours(list, world, camera, moment, lighting.get(), frame.is_linear, frame.colours);
    return frame;
  }
  const Picture band = source.band(when, band_size, heading).picture;
  if (band.type == PixelType::indexed && camera.renderer() == Renderer::software) {
    frame.indices = extend_band<u8>(band.data.data(), band_size, size);
    paint_indexed(list, world.fade, camera.is_magnified(), frame.indices);
    return frame;
  }
  frame.shown = extend_band<Rgb>(band.type == PixelType::rgb
                                     ? band.data.data()
                                     : to_picture(band.to_rgba().map(std::mem_fn(&Rgba::rgb))).data.data(),
                                 band_size, size);
  if (camera.renderer() == Renderer::direct3d) {
    paint_direct3d(list, world, depth, frame.shown);
  } else {
    frame.colours = std::exchange(frame.shown, {}).map(to_colour);
    paint_colours(list, world, camera, moment, nullptr, false, frame.colours);
  }
  return frame;
}

void inset_minimap(RawFrame& frame, const World& world, Viewpoint viewpoint, Size size) {
  const int diameter = std::min(size.width, size.height) * 3 / 10, margin = diameter / 16;
  const Sprite inset = minimap_inset(world, viewpoint, diameter);
  const DrawItem item{.triangle = {{{{margin, margin}, {margin + diameter, margin + diameter}}}},
                      .sprite = &inset};
  scan_sprite(item, {size.width, 0, size.height},
              [&](int x, int y, u8 index) { frame.put(x, y, index, world.palette); });
}

/// Widens a frame to the left.
void add_panel(RawFrame& frame, const IndexImage& panel, const Palette& palette) {
  const auto widen = [&](auto& image) {
    if (!image.empty()) image = image.crop(-panel.width, 0, panel.width + image.width, image.height);
  };
  widen(frame.indices);
  widen(frame.shown);
  widen(frame.colours);
  for (int y = 0; y < panel.height; ++y) {
    for (int x = 0; x < panel.width; ++x) frame.put(x, y, panel.at(x, y), palette);
  }
}

void average(RawFrame& frame, int samples, const Palette& palette) {
  frame.colours =
      !frame.indices.empty()
          ? average_samples(frame.indices, samples, [&](u8 index) { return to_colour(palette[index]); })
      : !frame.shown.empty() ? average_samples(frame.shown, samples, to_colour)
                             : average_samples(frame.colours, samples, [](Colour colour) { return colour; });
  frame.indices = {};
  frame.shown = {};
}

}  // namespace

DrawList build_draw_list(const World& world, const Camera& camera, Moment moment, bool sunlit) {
  const Terrain& terrain = world.stage.terrain;
  GroundSurface surface = ground_surface(terrain, world.waves, moment.tick);
  for_each_cell([&](Cell cell) {
    if (terrain.cliff[cell] != 0)
      surface.shade[cell] = static_cast<u8>(std::min(63, surface.shade[cell] + world.stage.glow[cell]));
  });
  DrawList list;
  ThingDrawer things(world, camera, moment, list);
  const std::vector<Cell> offsets = camera.visible_cells();
  const ProjectedGround ground(camera, terrain, surface, offsets);
  list.items.reserve(offsets.size() / 2);
  for (const Cell offset : offsets) {
    things.add_cell(offset);
    add_lava_cell(list, camera, world, surface, offset, moment.tick);
    ground.add_cell(list, offset, moment.fog);
  }
  const std::optional<Terrain> relit = !sunlit      ? without_sunlight(terrain)
                                       : moment.sun ? std::optional(with_sun(terrain, *moment.sun))
                                                    : std::nullopt;
  // In Direct3D the water's picture stands still.
  texture_ground(list, relit ? *relit : terrain, world,
                 camera.renderer() == Renderer::direct3d ? 0 : moment.tick);
  list.sort();
  return list;
}

Rendered ViewShot::render(const World& world, const SkySource* sky, int frame) const {
  const auto heading_at = [&](int n) {
    return Angle{Angle{viewpoint.heading.units + angle_from_degrees(orbit * n / frames).units}.wrapped()};
  };
  if (framing.panel < 0 || framing.panel >= framing.size.width)
    fail("expected a panel narrower than the picture's {} pixels, found {}", framing.size.width,
         framing.panel);
  const Viewpoint now{viewpoint.at, heading_at(frame)};
  const Camera camera(world.views, framing, now);
  const Size panel{framing.panel * framing.samples, camera.size().height};
  RawFrame raw;
  if (planet || sky == nullptr) {
    // The planet has no heading, so an orbit spins it instead: a full turn is once round the map.
    raw.indices = planet_view(
        world, now.at.moved((now.heading - viewpoint.heading).wrapped() * (65536 / Angle::turn), 0),
        camera.size());
  } else {
    // The clouds' pose depends on the whole path: from rest to the viewpoint, then every tick since.
    SkyMotion motion = pose ? SkyMotion(sky->renderer(), *pose, viewpoint.at, viewpoint.heading)
                            : SkyMotion(sky->renderer());
    motion.step(viewpoint.at, viewpoint.heading, 0);
    motion.wait(pose ? 0 : moment.tick);
    for (int n = 1; n <= frame; ++n) motion.step(viewpoint.at, heading_at(n), 1000 / ticks_per_second);
    const int tick = moment.tick + frame;
    constexpr int ticks_a_sun_step = 8;
    raw = draw_frame(
        world, camera,
        {tick, moment.fog, sun_step ? GameSun::at_step(*sun_step + frame / ticks_a_sun_step) : moment.sun},
        *sky,
        {motion.pose(), static_cast<double>(tick) / ticks_per_second, static_cast<double>(frame) / frames,
         panel.width, build},
        depth);
  }
  if (minimap) inset_minimap(raw, world, now, camera.size());
  if (panel.width > 0)
    add_panel(raw,
              world.panel ? world.panel->draw(world, now, panel, build)
                          : IndexImage(panel, nearest_index(world.palette, {})),
              world.palette);
  if (framing.samples > 1) average(raw, framing.samples, world.palette);
  if (!raw.indices.empty()) return to_picture(std::move(raw.indices), world.palette);
  if (raw.is_linear) return {std::move(raw.colours), true};
  if (raw.shown.empty()) raw.shown = raw.colours.map(to_rgb);
  return to_picture(depth == 16 && framing.renderer == Renderer::direct3d ? raw.shown.map(in_16_bits)
                                                                          : raw.shown);
}

}  // namespace popt
