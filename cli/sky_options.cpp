#include "cli/sky_options.hpp"

#include "formats/text.hpp"
#include "lib/sky/atmosphere.hpp"
#include "lib/sky/gradient.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

void add_path(CLI::App& app, const std::string& name, fs::path& path, const std::string& placeholder,
              const std::string& help) {
  app.add_option_function<std::string>(
         name, [&path](const std::string& text) { path = path_from(text); }, help)
      ->type_name(placeholder);
}

void add_parameters(CLI::App& app, SkyRecipe& recipe, const std::vector<Parameter>& defaults) {
  for (const Parameter& parameter : defaults) {
    const Colour* const* colour = std::get_if<Colour*>(&parameter.value);
    const std::string usual = colour != nullptr
                                  ? fmt::format("{},{},{}", (*colour)->r, (*colour)->g, (*colour)->b)
                                  : fmt::format("{}", *std::get<double*>(parameter.value));
    add_parsed(app, option_spelling(std::string(parameter.name)), colour != nullptr ? "R,G,B" : "N",
               fmt::format("{} (default: {})", parameter.help, usual),
               colour != nullptr ? "one number or three" : "a number",
               [&recipe, key = std::string(parameter.name)](const std::string& text) {
                 const auto numbers =
                     number_list(text, text.find(',') == std::string::npos ? 1 : 3, -1e30, 1e30);
                 if (numbers) recipe.parameters[key] = *numbers;
                 return numbers.has_value();
               });
  }
}

void add_light_options(CLI::App& app, SkyRecipe& recipe) {
  app.option_defaults()->group("Gradient and atmosphere");
  add_parsed(app, "--sun", "AZIMUTH,ELEVATION", "Degrees. Azimuth 0 is north (+z) and 90 is east (+x)",
             "AZIMUTH,ELEVATION with an elevation from -90 to 90", [&recipe](const std::string& text) {
               const auto angles = number_list(text, 2, -3600, 3600);
               if (angles) recipe.sun = direction_at((*angles)[0], (*angles)[1]);
               return angles && std::abs((*angles)[1]) <= 90;
             });
  app.add_option("--preset", recipe.preset,
                 "Gradient: midday, sunset, alien, overcast. Atmosphere: midday, sunset, twilight")
      ->type_name("NAME");
  add_path(app, "--params", recipe.parameter_file, "FILE",
           "JSON with any of the parameters below, named with _ for -");
  add_choice<ToneMap>(app, "--tonemap", recipe.tone_map,
                      {{"clamp", ToneMap::clamp}, {"reinhard", ToneMap::reinhard}, {"aces", ToneMap::aces}},
                      "Default: aces for the atmosphere, else clamp");
  add_number(app, "--exposure", recipe.exposure, 0.0, 1e9,
             "Multiplies the light before the tone map (default: 1)");
  add_number(app, "--bloom", recipe.bloom, 0.0, 100.0,
             "Strength of the glow (default: 0.04 for the atmosphere, else 0)");
  app.add_flag_callback(
      "--no-bloom", [&recipe] { recipe.bloom = 0; }, "The same as --bloom 0");
  app.option_defaults()->group("Gradient");
  GradientSky gradient;
  add_parameters(app, recipe, gradient.parameters());
  app.option_defaults()->group("Atmosphere");
  AtmosphereSettings atmosphere;
  add_parameters(app, recipe, atmosphere.parameters());
  add_path(app, "--tables", recipe.tables, "DIR",
           "Write the transmittance, multiple-scattering and sky-view tables there");
}

void add_day_options(CLI::App& app, DayCycleSettings& day) {
  app.option_defaults()->group("Day cycle");
  add_number(app, "--time", day.time, 0.0, 1.0,
             "Time of day, from 0 to 1 (default: 0.5). With --frames, where the day starts");
  add_number(app, "--group", day.group, 0, limits::portal_list_items, "The kind of day (default: 0)");
  add_parsed(app, "--date", "YEAR,DAY", "Pick the group as the game does on this date", "YEAR,DAY",
             [&day](const std::string& text) {
               const auto parts = number_list(text, 2, 0, 1e9);
               if (parts)
                 day.date = GameDate{static_cast<i64>((*parts)[0]), static_cast<int>((*parts)[1]), 0.5};
               return parts.has_value();
             });
  add_number(app, "--game-seconds", day.game_seconds, 0.0, 1e15,
             "The game's clock, which gives both the date and the time");
  app.add_flag("--weather", day.weather, "Draw rain and the other weather objects");
  add_number(app, "--cell-metres", day.cell_metres, 0.0, 1e6, "A cell's size in a view's fog (default: 6)");
}

}  // namespace

void SkyOptions::add_to(CLI::App& app, const std::string& model_option) {
  app.add_option("-o,--output", output, "The picture: .png, .apng, .exr, .hdr, .tif, .jpg, .webp or .gif")
      ->required()
      ->type_name("FILE");
  add_number(app, "--frames", frames, 1, limits::sequence_frames,
             "A sequence, 12 frames a second: numbered files, or one .apng or .gif");
  add_number(app, "--tick", tick, 0, 1 << 20, "The moment, in twelfths of a second (default: 0)");
  add_theme(app, theme);
  add_choice<SkyModel>(app, model_option, model,
                       {{"software", SkyModel::software},
                        {"d3d", SkyModel::d3d},
                        {"gradient", SkyModel::gradient},
                        {"atmosphere", SkyModel::atmosphere},
                        {"day-cycle", SkyModel::day_cycle}},
                       "The sky (default: software)");
  add_choice<SkyMode>(
      app, "--mode", recipe.mode,
      {{"0", SkyMode::clouds}, {"1", SkyMode::scroll}, {"2", SkyMode::gradient}, {"3", SkyMode::flat}},
      "Software sky: clouds (default), flat scroll, gradient or one colour");
  app.add_flag("--shrink-layers", recipe.shrunk, "Direct3D sky: blur its pictures as the game does");
  add_parsed(app, "--pose", "A,U,V",
             "The game's clouds: turned by A 2048ths, and moved by U and V 128ths of a texel",
             "three whole numbers", [this](const std::string& text) {
               const auto parts = number_list(text, 3, -2e9, 2e9);
               if (parts)
                 pose = {{Angle{static_cast<int>((*parts)[0])}.wrapped()},
                         static_cast<i32>((*parts)[1]),
                         static_cast<i32>((*parts)[2])};
               return parts.has_value();
             });
  app.add_option_function<std::string>(
         "--panel",
         [this](const std::string& text) {
           const std::optional<double> width = to_number(text);
           if (width && (*width < 0 || *width > limits::picture_side || *width != std::floor(*width)))
             throw UsageError(fmt::format("--panel: expected a width in whole pixels, found \"{}\"", text));
           panel = width == 0 ? std::nullopt : std::optional(static_cast<int>(width.value_or(0)));
           if (!width) stray = text;
         },
         "The game's side panel, this many pixels wide; in a band, blank columns")
      ->expected(0, 1)
      ->type_name("[WIDTH]");
  add_choice<GameBuild>(app, "--build", build,
                        {{"retail", GameBuild::retail}, {"patched", GameBuild::patched}},
                        "Where patch 1.5 draws differently (default: retail)");
  add_light_options(app, recipe);
  add_day_options(app, recipe.day);
}

int SkyOptions::panel_width(Size size, int usual) const {
  const int width = !panel ? 0 : *panel > 0 ? *panel : usual;
  if (width >= size.width)
    throw UsageError(fmt::format("--panel: expected it narrower than the picture's {} pixels, found {}",
                                 size.width, width));
  return width;
}

void SkyOptions::take_file(const std::string& path) {
  const fs::path found = find_in_any_case(path_from(path));
  if (!recipe.has_parameters()) {
    recipe.day_file = found;
  } else if (!holds_files(found)) {  // These skies need nothing from a game folder.
    recipe.parameter_file = found;
  }
}

PictureFiles SkyOptions::picture_files(const Common& common) const {
  return {path_from(output), common.compression, frames, progress_bar(common), recipe.tone()};
}

}  // namespace popt::cli
