#include "web/flight.hpp"

#include "formats/level.hpp"

namespace popt::web {
namespace {

/// Zooming out past the highest view shows the planet.
constexpr double planet_zoom = 1.2;

SkyModel sky_named(const JsonValue& name) {
  constexpr std::array<std::string_view, 5> names{"software", "d3d", "gradient", "atmosphere", "day-cycle"};
  const auto found = std::ranges::find(names, name.text());
  if (found == names.end()) name.refuse("the name of a sky");
  return static_cast<SkyModel>(found - names.begin());
}

/// One control runs from morning to evening under every sky. Returns the options that say the same.
std::string set_sun(int step, ViewRequest& request) {
  if (request.sky.needs_theme()) {
    request.shot.sun_step = step;
    return fmt::format(" --sun-step {}", step);
  }
  if (request.sky.model == SkyModel::day_cycle) {
    request.sky.day.time = step / 256.0;
    return fmt::format(" --time {}", step / 256.0);
  }
  const int azimuth = 90 + step * 180 / 255, elevation = round_to_int(60 * exact::sin_turns(step / 510.0));
  request.sky.sun = direction_at(azimuth, elevation);
  return fmt::format(" --sun {},{}", azimuth, elevation);
}

}  // namespace

Flight::Flight(Project& project, Json scene)
    : scene_(std::move(scene)),
      game_(project.install()),
      file_(project.file_behind(JsonValue(scene_)["folder"].text())) {
  const JsonValue choices(scene_);
  const std::string theme = choices["theme"].text();
  const bool is_direct3d = choices["renderer"].text() == "d3d";
  request_.theme = theme.size() == 1 && theme_letters.find(theme) != std::string_view::npos ? theme[0] : '\0';
  request_.in_play = choices["in_play"].boolean();
  request_.sky.model = sky_named(choices["sky"]);
  request_.sky.shrunk = is_direct3d;
  request_.shot.framing.renderer = is_direct3d ? Renderer::direct3d : Renderer::software;
  request_.shot.framing.panel = choices["panel"].boolean() ? 1 : 0;
  scene_options_ =
      fmt::format("{} --sky {}{}{}{}", is_direct3d ? " --renderer d3d" : "", choices["sky"].text(),
                  request_.theme != 0 ? " --theme " + theme : "", request_.in_play ? " --in-play" : "",
                  request_.shot.framing.panel != 0 ? " --panel" : "");
  if (choices.has("sun")) scene_options_ += set_sun(choices["sun"].as<u8>(), request_);
  view_.emplace(game_, file_, request_);
  project.problems.merge(game_.trace().problems);
}

Json Flight::start() const {
  const Viewpoint start = view_->stage().start;
  return {{"x", start.at.x / double{cell_world_units}},
          {"z", start.at.z / double{cell_world_units}},
          {"heading", start.heading.degrees()},
          {"file", path_text(file_.location)}};
}

Picture Flight::frame(const JsonValue& json) {
  ViewShot shot = request_.shot;
  const auto world = [&](const char* axis) {
    return round_to_int(json[axis].number(-1e6, 1e6) * cell_world_units);
  };
  const auto side = [&](const char* key) {
    return static_cast<int>(json[key].integer(16, limits::picture_side));
  };
  const double zoom = std::round(100 * json["zoom"].number(-1, 2)) / 100, within = std::min(zoom, 1.0);
  shot.viewpoint = {WorldPosition::wrap(world("x"), world("z")),
                    angle_from_degrees(json["heading"].number(-3600, 3600))};
  shot.framing.size = {side("width"), side("height")};
  shot.framing.zoom = {within < 0 ? ViewSlot::close : ViewSlot::high,
                       round_to_int(std::abs(within) * Zoom::full)};
  shot.framing.panel *= shot.framing.size.height * 100 / 480;
  shot.planet = zoom >= planet_zoom;
  shot.moment.tick = static_cast<int>(json["tick"].integer(0, 1 << 20));

  // The clouds follow the camera's path, as in the game.
  if (!clouds_)
    clouds_.emplace(request_.sky.model == SkyModel::d3d ? SkyRenderer::direct3d : SkyRenderer::software,
                    SkyPose{}, shot.viewpoint.at, shot.viewpoint.heading);
  const int ticks =
      std::clamp(shot.moment.tick - std::exchange(tick_, shot.moment.tick), 0, ticks_per_second);
  const SkyPose pose =
      clouds_->step(shot.viewpoint.at, shot.viewpoint.heading, 1000 * ticks / ticks_per_second);
  shot.pose = pose;
  options_ = fmt::format(
      "--size {}x{} --at {:.3f},{:.3f} --heading {:.2f} --zoom {} --tick {} --pose {},{},{}{}",
      shot.framing.size.width, shot.framing.size.height, shot.viewpoint.at.x / double{cell_world_units},
      shot.viewpoint.at.z / double{cell_world_units}, shot.viewpoint.heading.degrees(),
      shot.planet ? "planet" : fmt::format("{}", within), shot.moment.tick, pose.angle.wrapped(),
      pose.u & 0xFFFF, pose.v & 0xFFFF, scene_options_);
  Rendered rendered = view_->frame(shot);
  return rendered.is_linear() ? to_picture(request_.sky.tone().apply(rendered.light))
                              : std::move(rendered.picture);
}

}  // namespace popt::web
