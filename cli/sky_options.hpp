#pragma once

#include "cli/command.hpp"
#include "exporters/assets/skies/sky_recipe.hpp"

namespace popt::cli {

/// What `sky` and `view` have in common: the choice of sky, and the files to write.
struct SkyOptions {
  std::string output;
  std::optional<int> frames;
  int tick = 0;
  char theme = 0;
  SkyRecipe recipe;

  /// `model_option` is `--model` or `--sky`.
  void add_to(CLI::App& app, const std::string& model_option);
  /// A sky's own file: the parameters of a gradient or an atmosphere, or the day cycle's container.
  void take_file(const std::string& path);
  PictureFiles picture_files(const Common& common) const;
};

}  // namespace popt::cli
