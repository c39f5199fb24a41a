#pragma once

#include "exporters/files/picture_files.hpp"
#include "lib/game/theme.hpp"
#include "lib/sky/day_cycle_source.hpp"
#include "lib/sky/software_band.hpp"

namespace popt {

enum class SkyModel { software, d3d, gradient, atmosphere, day_cycle };

/// A sky as a user describes it. A preset comes first, then the parameter file, then the single settings.
struct SkyRecipe {
  SkyModel model = SkyModel::software;
  SkyMode mode = SkyMode::clouds;
  bool shrunk = false;

  std::string preset;
  fs::path parameter_file;
  std::map<std::string, std::vector<double>> parameters;
  std::optional<Vec3> sun;
  fs::path tables;  ///< A folder for the atmosphere's tables.

  DayCycleSettings day;
  fs::path day_file;

  std::optional<ToneMap> tone_map;
  std::optional<double> bloom;
  double exposure = 1;

  bool needs_theme() const { return model == SkyModel::software || model == SkyModel::d3d; }
  bool has_parameters() const { return model == SkyModel::gradient || model == SkyModel::atmosphere; }
  Tone tone() const;
  /// Throws `UsageError` for a wrong setting and `FileError` for a bad file. `theme` is asked only for the
  /// game's skies.
  std::unique_ptr<SkySource> open(Game& game, const std::function<Theme()>& theme) const;
};

/// The option that sets a parameter: `--sun-color` for `sun_color`.
std::string option_spelling(std::string name);

}  // namespace popt
