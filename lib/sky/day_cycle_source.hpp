#pragma once

#include "lib/game/game.hpp"
#include "lib/sky/day_cycle.hpp"
#include "lib/sky/sky_source.hpp"

namespace popt {

/// The Region of a container, which is read by seeking, or of a bare record.
Region load_region(Game& game, const GameFile& file);

struct DayCycleSettings {
  std::optional<double> time;  ///< Noon if not given.
  std::optional<int> group;    ///< That of the date, or else 0.
  std::optional<GameDate> date;
  std::optional<double> game_seconds;  ///< Gives both the date and the time.
  bool weather = false;
  double cell_metres = 6;  ///< A cell's size in a view's fog.
};

class SkyModels;

/// A sequence of frames is one whole day from the chosen time.
class DayCycleSource final : public SkySource {
 public:
  /// With no `file` it is the built-in day. That, and a bare Region record, are drawn as a gradient.
  DayCycleSource(Game& game, const GameFile* file, const DayCycleSettings& settings);

  int group() const { return group_; }
  double time() const { return time_; }
  DayState state(const SkyMoment& moment) const {
    return evaluate_day(region_.groups[group_], time_ + moment.progress);
  }
  std::shared_ptr<const Sky> sky(const SkyMoment& moment) const override;
  std::shared_ptr<const Lighting> lighting(const SkyMoment& moment) const override;

 private:
  DayCycleSettings settings_;
  Region region_;
  int group_ = 0;
  double time_ = 0.5;
  std::shared_ptr<const SkyModels> models_;
};

}  // namespace popt
