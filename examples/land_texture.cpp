// Writes a level's land texture at 8 texels a cell: land_texture GAME/levels/levl2001.dat land.png
#include <popt/exporters/files/png_writer.hpp>
#include <popt/lib/game/theme.hpp>
#include <popt/lib/scene/viewable.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw popt::UsageError("usage: land_texture LEVEL FILE.png");
  const popt::Install install({.inputs = {argv[1]}});
  const popt::GameFile& file = install.files().at(0);
  popt::Game game(install);

  const popt::Viewable level = popt::load_viewable(game, file, /*theme=*/0, /*bare=*/false);
  const popt::Theme theme(game, level.theme, &file);
  const popt::LandPicture land(level.stage.terrain, theme.land(), /*tile_size=*/8, /*water_tick=*/0);
  const popt::Picture picture = popt::to_picture(land.image(), theme.palette());
  popt::write_file(argv[2], popt::encode_png(picture, popt::Compression::small).bytes);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
