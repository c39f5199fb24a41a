#include "lib/sky/game_skies.hpp"

#include "lib/sky/d3d_sky.hpp"

namespace popt {
namespace {

class CloudSource : public SkySource {
 public:
  std::shared_ptr<const Sky> sky(const SkyMoment& moment) const override {
    return std::make_shared<CloudSky>(posed(moment));
  }
  Rendered panorama(const SkyMoment& moment, Size size) const override {
    return posed(moment).panorama_picture(size);
  }

 protected:
  virtual CloudSky at_rest() const = 0;
  CloudSky posed(const SkyMoment& moment) const {
    CloudSky clouds = at_rest();
    clouds.pose = moment.pose;
    return clouds;
  }
};

class SoftwareSource final : public CloudSource {
 public:
  SoftwareSource(const Theme& theme, SkyMode mode)
      : mode_(mode),
        texture_(mode < SkyMode::gradient ? theme.sky() : SkyTexture{}),
        palette_(theme.palette()) {}

  Rendered band(const SkyMoment& moment, Size size, double) const override {
    return to_picture(software_band(texture_, palette_, mode_, moment.pose, size, moment.panel, moment.build),
                      palette_);
  }

 private:
  CloudSky at_rest() const override {
    if (mode_ < SkyMode::gradient) return {texture_, palette_};
    // One colour for each square of the dither pattern.
    const IndexImage band = software_band(texture_, palette_, mode_, {}, {4, 200});
    Image<Rgba> column(1, band.height / 4);
    for (int y = 0; y < column.height; ++y) {
      Colour sum;
      for (int i = 0; i < 16; ++i) sum += to_colour(palette_[band.pixels[16 * y + i]]);
      column.at(0, y) = with_alpha(to_rgb(sum * (1.0 / 16)));
    }
    return CloudSky(column);
  }

  SkyMode mode_;
  SkyTexture texture_;
  Palette palette_;
};

class D3dSource final : public CloudSource {
 public:
  D3dSource(Game& game, const Theme& theme, bool shrunk) : clouds_(load_d3d_sky(game, theme, shrunk)) {
    if (const GameFile* file = game.find("skylens.dat", theme.near()))
      game.attempt([&] { lens_ = game.parse(*file, parse_sky_lens); });
  }

  Rendered band(const SkyMoment& moment, Size size, double) const override {
    return to_picture(d3d_band(posed(moment), lens_, size));
  }
  SkyRenderer renderer() const override { return SkyRenderer::direct3d; }

 private:
  CloudSky at_rest() const override { return clouds_; }

  CloudSky clouds_;
  SkyLens lens_ = default_sky_lens();
};

}  // namespace

std::unique_ptr<SkySource> software_sky(const Theme& theme, SkyMode mode) {
  return std::make_unique<SoftwareSource>(theme, mode);
}

std::unique_ptr<SkySource> d3d_sky(Game& game, const Theme& theme, bool shrunk) {
  return std::make_unique<D3dSource>(game, theme, shrunk);
}

}  // namespace popt
