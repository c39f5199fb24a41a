#include "cli/command.hpp"
#include "exporters/png_writer.hpp"
#include "lib/game/level_files.hpp"
#include "lib/render/frame.hpp"

namespace popt::cli {

Action view_command(CLI::App& app) {
  struct Arguments {
    std::string level, file;
    std::optional<Size> size;
    char theme = 0;
  };
  const auto arguments = std::make_shared<Arguments>();
  app.add_option("LEVEL", arguments->level, "A level's .dat file")->required();
  app.add_option("-o,--output", arguments->file, "The picture to write")->required();
  add_size(app, arguments->size, "Pixels (default: 1280x720)");
  add_theme(app, arguments->theme);
  return [arguments](const Common& common) {
    const Install install(common.paths({arguments->level}));
    Game game(install);
    const GameFile& file = install.files().at(0);
    const Level level = load_level(game, file);
    const Stage stage = load_stage(game, file, level, false);
    const Theme theme(game, level_theme(game, file, level, arguments->theme), &file);
    const World world = load_world(game, stage, theme, &file);
    const Camera camera(load_view_config(game, &file), {arguments->size.value_or(Framing{}.size)},
                        stage.start);
    const IndexImage frame =
        render_frame(world, camera, {}, theme.sky(), SkyMode::clouds, still_pose(stage.start));
    write_file(path_from(arguments->file),
               encode_png(to_picture(frame, world.palette), common.compression).bytes);
    return common.report(game.trace().problems, &install);
  };
}

}  // namespace popt::cli
