#include "exporters/assets/skies/sky_recipe.hpp"

#include <fmt/format.h>

#include "exporters/assets/skies/sky_json.hpp"
#include "formats/text.hpp"
#include "lib/sky/atmosphere_sky.hpp"
#include "lib/sky/game_skies.hpp"
#include "lib/sky/gradient.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

template <class Settings>
Settings settings_from(const SkyRecipe& recipe) {
  const std::string presets = fmt::format("{}", fmt::join(Settings::presets, ", "));
  std::optional<Settings> settings =
      recipe.preset.empty() ? Settings{} : Settings::preset(lower_case(recipe.preset));
  if (!settings)
    throw UsageError(fmt::format("--preset: expected one of {}, found \"{}\"", presets, recipe.preset));
  if (!recipe.parameter_file.empty()) {
    blame_file(path_text(recipe.parameter_file), [&] {
      const Json file = parse_json(read_file(find_in_any_case(recipe.parameter_file)));
      const JsonValue json(file);
      if (recipe.preset.empty() && json.has("preset"))
        settings = Settings::preset(lower_case(json["preset"].text()));
      if (!settings) json["preset"].refuse("one of " + presets);
      read_parameters(file, settings->parameters(), settings->sun);
    });
  }
  const std::vector<Parameter> known = settings->parameters();
  for (const auto& given : recipe.parameters) {
    const auto parameter =
        std::find_if(known.begin(), known.end(), [&](const Parameter& p) { return p.name == given.first; });
    if (parameter == known.end())
      throw UsageError(option_spelling(given.first) + ": belongs to another sky model");
    const Json value = given.second.size() == 1 ? Json(given.second[0]) : Json(given.second);
    try {
      set_parameter(*parameter, JsonValue(value, option_spelling(given.first)));
    } catch (const Error& error) {
      throw UsageError(error.what());
    }
  }
  if (recipe.sun) settings->sun = *recipe.sun;
  return *settings;
}

/// Each as a PNG to look at and, where the module is there, as an EXR with the values themselves.
void write_atmosphere_tables(const AtmosphereSky& sky, const fs::path& folder) {
  const std::tuple<std::string, Image<Colour>, double> tables[] = {
      {"transmittance", sky.atmosphere().transmittance_table(), 1},
      {"multiple-scattering", sky.atmosphere().multiple_scattering_table(), 20},
      {"sky-view", sky.sky_view(), 1}};
  for (const auto& table : tables) {
    for (const std::string extension : {".png", ".exr"}) {
      if (extension == ".exr" && !has_image_module()) continue;
      const PictureFiles files{.path = folder / (std::get<0>(table) + extension),
                               .tone = {.exposure = std::get<2>(table)}};
      files.write([&](int) { return Rendered(std::get<1>(table), true); });
    }
  }
}

}  // namespace

std::string option_spelling(std::string name) {
  std::replace(name.begin(), name.end(), '_', '-');
  return "--" + name;
}

Tone SkyRecipe::tone() const {
  const bool physical = model == SkyModel::atmosphere;
  return {tone_map.value_or(physical ? ToneMap::aces : ToneMap::clamp), exposure,
          bloom.value_or(physical ? Tone::usual_bloom : 0)};
}

std::unique_ptr<SkySource> SkyRecipe::open(Game& game, const std::function<Theme()>& theme) const {
  const auto refuse_if = [](bool wrong, const char* options, const char* models) {
    if (wrong)
      throw UsageError(
          fmt::format("{}: expected the {} sky with it, found another; choose it with --model or --sky",
                      options, models));
  };
  refuse_if(!has_parameters() && (sun || !preset.empty() || !parameter_file.empty() || !parameters.empty()),
            "--sun, --preset or a sky parameter", "gradient or atmosphere");
  refuse_if(model != SkyModel::atmosphere && !tables.empty(), "--tables", "atmosphere");
  refuse_if(model != SkyModel::day_cycle &&
                (day.time || day.group || day.date || day.game_seconds || !day_file.empty()),
            "--time, --group, --date or --sky-file", "day-cycle");
  if (model == SkyModel::software) return software_sky(theme(), mode);
  if (model == SkyModel::d3d) return d3d_sky(game, theme(), shrunk);
  if (model == SkyModel::gradient)
    return std::make_unique<StillSource<GradientSky>>(
        std::make_shared<GradientSky>(settings_from<GradientSky>(*this)));
  if (model == SkyModel::atmosphere) {
    const auto sky = std::make_shared<AtmosphereSky>(settings_from<AtmosphereSettings>(*this));
    if (!tables.empty()) write_atmosphere_tables(*sky, tables);
    return std::make_unique<StillSource<AtmosphereSky>>(sky);
  }
  if (day_file.empty()) return std::make_unique<DayCycleSource>(game, nullptr, day);
  const Install install({{day_file}});
  const auto& files = install.files();
  const auto file = std::find_if(files.begin(), files.end(), [&](const GameFile& f) {
    return f.selected && (!holds_files(day_file) || f.type->name == "portal" || f.type->name == "region");
  });
  if (file == files.end())
    throw UsageError(path_text(day_file) +
                     ": expected client_portal.dat or a Region record in it, found neither");
  Game own(install);
  auto source = std::make_unique<DayCycleSource>(own, &*file, day);
  game.trace().problems.merge(own.trace().problems);
  return source;
}

}  // namespace popt
