#include "cli/sky_options.hpp"
#include "exporters/api/popt.hpp"
#include "formats/text.hpp"
#include "lib/support/tree.hpp"

namespace popt::cli {
namespace {

struct ViewArguments {
  std::string level, sky_file;
  SkyOptions sky;
  ViewShot shot;
  std::optional<Size> size;
  std::optional<WorldPosition> at;
  std::optional<double> heading;
  std::optional<int> depth;
  bool bare = false, no_fog = false, in_play = false, no_people = false;
};

bool read_zoom(const std::string& text, ViewShot& shot) {
  const std::map<std::string, ViewSlot> presets{{"normal", ViewSlot::normal},
                                                {"close", ViewSlot::close},
                                                {"high", ViewSlot::high},
                                                {"top", ViewSlot::top}};
  shot.planet = text == "planet";
  if (presets.contains(text)) shot.framing.zoom = {presets.at(text)};
  const auto number = to_number(text);
  if (!number || std::abs(*number) > Zoom::full) return shot.planet || presets.contains(text);
  shot.framing.zoom = {*number < 0 ? ViewSlot::close : ViewSlot::high,
                       round_to_int(std::abs(*number) * (std::abs(*number) <= 1 ? Zoom::full : 1))};
  return true;
}

/// What the options say together.
void settle_shot(ViewArguments& arguments) {
  ViewShot& shot = arguments.shot;
  SkyOptions& sky = arguments.sky;
  shot.framing.size = arguments.size.value_or(shot.framing.size);
  shot.framing.panel = sky.panel_width(shot.framing.size, std::max(1, shot.framing.size.height * 100 / 480));
  shot.moment = {sky.tick, !arguments.no_fog};
  shot.frames = sky.frames.value_or(1);
  shot.pose = sky.pose;
  shot.build = sky.build;
  shot.depth = arguments.depth.value_or(shot.depth);
  const bool is_direct3d = shot.framing.renderer == Renderer::direct3d;
  if (arguments.depth && !is_direct3d)
    throw UsageError("--depth: expected --renderer d3d with it, found the software renderer");
  sky.recipe.model = sky.model.value_or(is_direct3d ? SkyModel::d3d : SkyModel::software);
  sky.recipe.shrunk = sky.recipe.shrunk || is_direct3d;
}

ExitCode run_view(ViewArguments arguments, const Common& common) {
  if (!arguments.sky.stray.empty() && !std::exchange(arguments.level, arguments.sky.stray).empty())
    throw UsageError(fmt::format("--panel: expected a width, found \"{}\"", arguments.sky.stray));
  const InstallPaths paths = common.paths({arguments.level});
  if (arguments.level.empty() || holds_files(paths.inputs[0])) {
    throw UsageError(fmt::format("LEVEL: expected a level's .dat file or a saved game, found {}",
                                 arguments.level.empty()          ? "none"
                                 : is_extraction(paths.inputs[0]) ? "an extraction"
                                 : is_zip(paths.inputs[0])
                                     ? "a .zip; name the level in it, as in mod.zip/levels/levl2001.dat"
                                     : "a folder"));
  }
  settle_shot(arguments);
  const ViewShot& shot = arguments.shot;
  if (shot.orbit != 0 && !arguments.sky.frames)
    throw UsageError("--orbit: expected --frames N with it, found none");
  as_usage("--size times --samples", [&] {
    check_picture_size(shot.framing.size.width * shot.framing.samples,
                       shot.framing.size.height * shot.framing.samples);
  });
  const PictureFiles files = arguments.sky.picture_files(common);
  files.check();
  files.check_size(shot.framing.size);
  if (!arguments.sky_file.empty()) arguments.sky.take_file(arguments.sky_file);

  const Install install(paths);
  const GameFile& file = install.files().at(0);
  if (file.type->name == "ordinary") require_known_input(install);
  Game game(install);
  game.trace().problems.insert(install.problems().begin(), install.problems().end());
  game.attempt([&] {
    const View view(game, file,
                    {shot, arguments.at, arguments.heading, arguments.sky.theme, arguments.bare,
                     arguments.sky.recipe, arguments.in_play, !arguments.no_people});
    common.say_written(game.blame(file, [&] { return files.write([&](int n) { return view.frame(n); }); }));
  });
  return common.report(game.trace().problems, &install);
}

}  // namespace

Action view_command(CLI::App& app) {
  const auto arguments = std::make_shared<ViewArguments>();
  ViewArguments& a = *arguments;
  app.add_option("LEVEL", a.level, "A level's .dat file, or a saved game")->type_name("");
  add_size(app, a.size, "Default: 1280x720");
  add_parsed(app, "--at", "X,Z", "The point looked at, in cells (default: the blue shaman)", "X,Z in cells",
             [&a](const std::string& text) {
               const auto cells = number_list(text, 2, -1e6, 1e6);
               if (cells)
                 a.at = WorldPosition::wrap(round_to_int((*cells)[0] * cell_world_units),
                                            round_to_int((*cells)[1] * cell_world_units));
               return cells.has_value();
             });
  add_number(app, "--heading", a.heading, -3600.0, 3600.0, "Degrees clockwise from +z (default: 45)");
  add_parsed(app, "--zoom", "NAME|NUMBER",
             "normal, close, high, top, planet, or from -1 (close) through 0 to 1 (high)",
             "normal, close, high, top, planet or a number from -1 to 1",
             [&a](const std::string& text) { return read_zoom(text, a.shot); });
  app.add_flag("--native", a.shot.framing.native,
               "The game's own framing at this size, not its 640x480 view magnified");
  add_number(app, "--samples", a.shot.framing.samples, 1, 16,
             "N x N samples a pixel, for a smooth true-colour picture (default: 1)");
  app.add_flag("--minimap", a.shot.minimap, "Inset the minimap");
  app.add_flag("--no-fog", a.no_fog, "Distance does not darken or veil anything");
  app.add_flag("--bare", a.bare, "No things, and no shadows or flattening from them");
  app.add_flag("--no-people", a.no_people, "Leave out the people");
  app.add_flag("--in-play", a.in_play,
               "As play starts: with reincarnation sites, huts in three styles, and the fog of war")
      ->excludes("--bare");
  add_choice<Renderer>(app, "--renderer", a.shot.framing.renderer,
                       {{"software", Renderer::software}, {"d3d", Renderer::direct3d}},
                       "Which build of the game draws it (default: software); d3d brings its own sky");
  add_choice<int>(app, "--depth", a.depth, {{"16", 16}, {"24", 24}},
                  "Direct3D's bits of colour (default: 24)");
  add_number(app, "--sun-step", a.shot.sun_step, 0, 255,
             "The game's moving sun, from +x over the top to -x (default: the fixed one)");
  // Its value is optional, so a word after it that is no number is the level.
  app.add_option_function<std::string>(
         "--orbit",
         [&a](const std::string& text) {
           a.shot.orbit = std::clamp(to_number(text).value_or(360), -1e6, 1e6);
           if (to_number(text) || text.empty()) return;
           if (!a.level.empty())
             throw UsageError(fmt::format("--orbit: expected degrees, found \"{}\"", text));
           a.level = text;
         },
         "Turn the camera by this many degrees over the frames (default: 360)")
      ->expected(0, 1)
      ->type_name("[DEGREES]");
  app.add_option("--sky-file", a.sky_file, "The day cycle's container or Region record")->type_name("FILE");
  a.sky.add_to(app, "--sky");
  return [arguments](const Common& common) { return run_view(*arguments, common); };
}

}  // namespace popt::cli
