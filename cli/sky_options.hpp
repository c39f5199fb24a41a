#pragma once

#include "cli/command.hpp"
#include "exporters/picture_files.hpp"
#include "lib/sky/game_skies.hpp"

namespace popt::cli {

enum class SkyModel { software, d3d };

/// What `sky` and `view` have in common: the choice of sky, and the files to write.
struct SkyOptions {
  std::string output;
  std::optional<int> frames;
  int tick = 0;
  char theme = 0;
  SkyModel model = SkyModel::software;
  SkyMode mode = SkyMode::clouds;
  bool shrunk = false;

  /// `model_option` is `--model` or `--sky`.
  void add_to(CLI::App& app, const std::string& model_option);
  std::unique_ptr<SkySource> open(Game& game, const Theme& files) const;
  PictureFiles picture_files(const Common& common) const;
};

}  // namespace popt::cli
