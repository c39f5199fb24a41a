#include "lib/sky/day_cycle_source.hpp"

#include "lib/sky/mesh_sky.hpp"

namespace popt {
namespace {

Portal open_portal(const GameFile& file) {
  return {[&file](u64 offset, std::size_t count) { return read_file_part(file.location, offset, count); },
          file.size};
}

bool is_bare_region(const GameFile& file) {
  return as_text(read_file_part(file.location, 0, 4)) == std::string_view("\0\0\0\x13", 4);
}

/// A day with no meshes: the fog's colour at the horizon, deepening towards the zenith, and a disc at the
/// light.
class PlainDaySky final : public Sky {
 public:
  explicit PlainDaySky(const DayState& state)
      : horizon_(state.fog ? to_colour(state.fog->colour) : state.mesh_ambient()),
        light_(to_colour(state.sun_colour)),
        sun_(normalize(swap_up_axis(state.sun))),
        glow_(saturate(length(state.sun))) {
    zenith_ = Colour{0.2F, 0.44F, 0.86F} * saturate(0.2 * horizon_.g + 0.9 * horizon_.b);
  }

  Colour surroundings(Vec3 direction) const override {
    const Colour air = mix(zenith_, horizon_, std::pow(1 - saturate(direction.y), 3.5));
    return saturate(air + light_ * (0.45 * glow_ * std::pow(saturate(dot(direction, sun_)), 40)));
  }
  Colour colour(Vec3 direction) const override {
    const double disc = direction.y > 0 ? ease(4 * (1 - length(direction - sun_) / disc_radius)) : 0;
    return mix(surroundings(direction), mix(light_, Colour{1, 1, 1}, 0.7), disc);
  }
  int samples() const override { return 1; }
  std::optional<Spot> spot() const override { return Spot{sun_, disc_radius}; }

 private:
  static constexpr double disc_radius = 0.025;
  Colour horizon_, zenith_, light_;
  Vec3 sun_;
  double glow_;
};

class DayLighting final : public Lighting {
 public:
  DayLighting(DayState state, double cell_metres) : state_(std::move(state)), cell_metres_(cell_metres) {}

  Light at(const SurfacePoint& point) const override {
    const double lit = std::clamp(dot(swap_up_axis(point.normal), state_.sun), 0.0, 1e6);
    return {saturate((point.is_model ? state_.mesh_ambient() : state_.terrain_ambient()) +
                     to_colour(state_.sun_colour) * lit),
            {}};
  }
  Light through_air(const Light& light, const SurfacePoint& point) const override {
    if (!state_.fog) return light;
    const double veil = saturate((point.distance * cell_metres_ - state_.fog->start) /
                                 std::max(state_.fog->end - state_.fog->start, 1e-6));
    return mix(light, Light{{}, to_colour(state_.fog->colour)}, veil);
  }

 private:
  DayState state_;
  double cell_metres_;
};

}  // namespace

Region load_region(Game& game, const GameFile& file) {
  return game.blame(file, [&] {
    return parse_region(is_bare_region(file) ? game.install().read(file)
                                             : open_portal(file).record(region_id));
  });
}

DayCycleSource::DayCycleSource(Game& game, const GameFile* file, const DayCycleSettings& settings)
    : settings_(settings), region_(file != nullptr ? load_region(game, *file) : built_in_region()) {
  if (file != nullptr && region_.groups.empty())
    throw FileError(file->path, "expected a Region with a sky, found none");
  const std::optional<GameDate> date =
      settings.game_seconds ? date_at(region_.calendar, *settings.game_seconds) : settings.date;
  group_ =
      settings.group.value_or(date ? day_group_on(region_.calendar, *date, count_of(region_.groups)) : 0);
  time_ = settings.time.value_or(date ? date->time : time_);
  if (group_ < 0 || group_ >= count_of(region_.groups))
    throw UsageError(fmt::format("--group: expected 0 to {}, found {}", region_.groups.size() - 1, group_));
  if (file == nullptr) return;
  if (is_bare_region(*file)) {
    game.report(Severity::warning, *file,
                "a Region record has light and fog but no meshes, so its sky is drawn as a gradient");
    return;
  }
  models_ = std::make_shared<const SkyModels>(open_portal(*file), region_.groups[group_]);
  for (const std::string& fault : models_->faults) game.report(Severity::error, *file, fault);
}

std::shared_ptr<const Sky> DayCycleSource::sky(const SkyMoment& moment) const {
  if (!models_) return std::make_shared<PlainDaySky>(state(moment));
  return std::make_shared<MeshSky>(*models_, state(moment), moment.seconds, settings_.weather);
}

std::shared_ptr<const Lighting> DayCycleSource::lighting(const SkyMoment& moment) const {
  return std::make_shared<DayLighting>(state(moment), settings_.cell_metres);
}

}  // namespace popt
