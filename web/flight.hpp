#pragma once

#include "web/project.hpp"

namespace popt::web {

/// A level that stays loaded while its camera moves. The project must stay as it is meanwhile.
class Flight {
 public:
  /// `scene` has the level's `folder`, and the choices that need files: `theme`, `sky`, `sun`, `renderer`,
  /// `in_play` and `panel`.
  Flight(Project& project, Json scene);

  const Json& scene() const { return scene_; }
  /// Where the level starts, and its file.
  Json start() const;
  /// `shot` has `x` and `z` in cells, `heading`, `zoom`, `tick`, `width` and `height`.
  Picture frame(const JsonValue& json);
  /// The options of `view` that make the last frame.
  const std::string& options() const { return options_; }

 private:
  Json scene_;
  Game game_;
  const GameFile& file_;
  std::string scene_options_, options_;
  ViewRequest request_;
  std::optional<View> view_;
  std::optional<SkyMotion> clouds_;
  int tick_ = 0;
};

}  // namespace popt::web
