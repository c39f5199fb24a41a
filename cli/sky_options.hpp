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
  std::optional<SkyModel> model;
  std::optional<SkyPose> pose;
  std::optional<int> panel;  ///< 0 is the game's own share of the picture.
  GameBuild build = GameBuild::retail;
  std::string stray;  ///< A word after `--panel` that is no width, and so is the command's own argument.

  /// `usual` is the width for a `--panel` with none. Throws `UsageError` unless it leaves some of the
  /// picture.
  int panel_width(Size size, int usual) const;

  /// `model_option` is `--model` or `--sky`.
  void add_to(CLI::App& app, const std::string& model_option);
  /// A sky's own file: the parameters of a gradient or an atmosphere, or the day cycle's container.
  void take_file(const std::string& path);
  PictureFiles picture_files(const Common& common) const;
};

}  // namespace popt::cli
