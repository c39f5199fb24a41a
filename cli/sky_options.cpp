#include "cli/sky_options.hpp"

namespace popt::cli {

void SkyOptions::add_to(CLI::App& app, const std::string& model_option) {
  app.add_option("-o,--output", output, "The picture to write")->required()->type_name("FILE");
  add_number(app, "--frames", frames, 1, limits::sequence_frames,
             "A sequence, 12 frames a second: numbered files, or one .apng or .gif");
  add_number(app, "--tick", tick, 0, 1 << 20, "The moment, in twelfths of a second (default: 0)");
  add_theme(app, theme);
  add_choice<SkyModel>(app, model_option, model, {{"software", SkyModel::software}, {"d3d", SkyModel::d3d}},
                       "The sky (default: software)");
  add_choice<SkyMode>(
      app, "--mode", mode,
      {{"0", SkyMode::clouds}, {"1", SkyMode::scroll}, {"2", SkyMode::gradient}, {"3", SkyMode::flat}},
      "Software sky: clouds (default), flat scroll, gradient or one colour");
  app.add_flag("--shrink-layers", shrunk, "Direct3D sky: blur its pictures as the game does");
}

std::unique_ptr<SkySource> SkyOptions::open(Game& game, const Theme& files) const {
  return model == SkyModel::d3d ? d3d_sky(game, files, shrunk) : software_sky(files, mode);
}

PictureFiles SkyOptions::picture_files(const Common& common) const {
  PictureFiles files{path_from(output), common.compression, frames, progress_bar(common)};
  files.check();
  return files;
}

}  // namespace popt::cli
