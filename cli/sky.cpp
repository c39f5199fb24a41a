#include "cli/sky_options.hpp"
#include "exporters/assets/skies/sky_json.hpp"
#include "exporters/pipeline/verify_report.hpp"
#include "lib/sky/projection.hpp"
#include "lib/sky/sky_shot.hpp"

namespace popt::cli {
namespace {

struct SkyArguments {
  std::vector<std::string> inputs;
  SkyOptions sky;
  SkyShot shot;
};

ExitCode run_sky(SkyArguments arguments, const Common& common) {
  SkyShot& shot = arguments.shot;
  shot.tick = arguments.sky.tick;
  shot.frames = arguments.sky.frames.value_or(1);
  shot.pose = arguments.sky.pose.value_or(SkyPose{});
  shot.build = arguments.sky.build;
  shot.panel = arguments.sky.panel_width(shot.picture_size(), shot.picture_size().width * 100 / 640);
  if (arguments.sky.panel && shot.projection != SkyProjection::band)
    throw UsageError("--panel: expected --projection band with it, found another");
  if (!arguments.sky.stray.empty()) arguments.inputs.push_back(arguments.sky.stray);
  if (arguments.inputs.size() > 1)
    throw UsageError(fmt::format("--panel: expected a width, found \"{}\"", arguments.sky.stray));
  arguments.sky.recipe.model = arguments.sky.model.value_or(SkyModel::software);
  const bool is_cube = shot.projection == SkyProjection::cube;
  if (is_cube && shot.picture_size().width != shot.picture_size().height)
    throw UsageError("--size: expected a square for the faces of a cube");
  PictureFiles files = arguments.sky.picture_files(common);

  files.is_panorama = shot.projection == SkyProjection::panorama;
  const SkyRecipe& recipe = arguments.sky.recipe;
  const bool as_json = recipe.model == SkyModel::day_cycle && files.extension() == "json";
  if (!as_json) files.check();
  files.check_size(shot.picture_size());
  if (!recipe.needs_theme() && !arguments.inputs.empty()) arguments.sky.take_file(arguments.inputs[0]);

  const Install install(recipe.needs_theme() ? common.paths(arguments.inputs) : InstallPaths{});
  if (recipe.needs_theme() && arguments.inputs.empty() && !install.has_base_game()) {
    throw UsageError("PATH: expected a game folder or --game for the game's own skies, found neither");
  }
  if (recipe.needs_theme() && !arguments.inputs.empty()) require_known_input(install);
  Game game(install);
  game.trace().problems.insert(install.problems().begin(), install.problems().end());
  game.attempt([&] {
    const auto source = recipe.open(game, [&] { return chosen_theme(game, arguments.sky.theme); });
    warn_of_unused_mods(game);
    if (as_json) {
      const auto& day = dynamic_cast<const DayCycleSource&>(*source);
      write_report(files.path, format_json(day_state_json(day.state({}), day.group(), day.time())));
      return common.say_written({files.path});
    }
    for (int face = 0; face < (is_cube ? 6 : 1); ++face) {
      common.say_written(files.write([&](int n) { return shot.render(*source, n, face); },
                                     is_cube ? fmt::format("-{}", cube_face_names[face]) : ""));
    }
  });
  return common.report(game.trace().problems, &install);
}

}  // namespace

Action sky_command(CLI::App& app) {
  const auto arguments = std::make_shared<SkyArguments>();
  SkyShot& shot = arguments->shot;
  app.add_option("PATH", arguments->inputs,
                 "A game folder or one of a theme's files; for the day cycle, its container or Region record")
      ->expected(0, 1)
      ->type_name("");
  add_choice<SkyProjection>(app, "--projection", shot.projection,
                            {{"panorama", SkyProjection::panorama},
                             {"cube", SkyProjection::cube},
                             {"band", SkyProjection::band},
                             {"perspective", SkyProjection::perspective}},
                            "Default: panorama");
  add_size(app, shot.size, "Default: 2048x1024, 512x512, 640x200 or 1280x720, by the projection");
  add_number(app, "--heading", shot.heading, -3600.0, 3600.0,
             "Perspective and band: degrees clockwise from north (default: 0)");
  add_number(app, "--pitch", shot.pitch, -90.0, 90.0, "Perspective: degrees upwards (default: 20)");
  add_number(app, "--fov", shot.field_of_view, 0.1, 179.0,
             "Perspective: vertical field of view in degrees (default: 60)");
  arguments->sky.add_to(app, "--model");
  return [arguments](const Common& common) { return run_sky(*arguments, common); };
}

}  // namespace popt::cli
