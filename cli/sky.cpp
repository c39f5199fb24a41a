#include "cli/command.hpp"
#include "exporters/png_writer.hpp"
#include "lib/game/theme.hpp"
#include "lib/sky/cloud_sky.hpp"
#include "lib/sky/projection.hpp"
#include "lib/sky/software_band.hpp"

namespace popt::cli {

Action sky_command(CLI::App& app) {
  struct Arguments {
    std::vector<std::string> inputs;
    std::string file, projection = "panorama";
    std::optional<Size> size;
    char theme = 0;
  };
  const auto arguments = std::make_shared<Arguments>();
  app.add_option("PATH", arguments->inputs, "A game folder or a sky file");
  app.add_option("-o,--output", arguments->file, "The picture to write")->required();
  add_choice<std::string>(app, "--projection", arguments->projection,
                          {{"panorama", "panorama"}, {"cube", "cube"}, {"band", "band"}},
                          "Default: panorama");
  add_size(app, arguments->size, "Pixels");
  add_theme(app, arguments->theme);
  return [arguments](const Common& common) {
    const Install install(common.paths(arguments->inputs));
    Game game(install);
    const Theme theme(game, arguments->theme != 0 ? arguments->theme : default_theme(game));
    const auto write = [&](const std::string& suffix, const Picture& picture) {
      fs::path path = path_from(arguments->file);
      path.replace_filename(path_from(path_text(path.stem()) + suffix + path_text(path.extension())));
      write_file(path, encode_png(picture, common.compression).bytes);
    };
    const CloudSky sky(theme.sky(), theme.palette());
    if (arguments->projection == "panorama")
      write("", to_picture(sky.panorama(arguments->size.value_or(Size{2048, 1024}))));
    if (arguments->projection == "band") {
      write("", to_picture(software_band(theme.sky(), theme.palette(), SkyMode::clouds, {},
                                         arguments->size.value_or(Size{640, 200})),
                           theme.palette()));
    }
    for (int face = 0; face < 6 && arguments->projection == "cube"; ++face) {
      write(
          fmt::format("-{}", cube_face_names[face]),
          to_picture(
              render_sky(sky, cube_projection(face), arguments->size.value_or(Size{512, 512})).map(to_rgb)));
    }
    return common.report(game.trace().problems, &install);
  };
}

}  // namespace popt::cli
