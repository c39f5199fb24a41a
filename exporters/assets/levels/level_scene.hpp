#pragma once

#include "exporters/files/gltf/document.hpp"
#include "lib/game/theme.hpp"
#include "lib/scene/stage.hpp"

namespace popt::gltf {

struct SceneOptions {
  std::string name;
  double unit = 1;
  Cell roll;
  bool markers = true;
  bool sprites = true;  ///< Plants and the like are cut-outs, and not just empty nodes.
};

/// A whole level: ground, sea, things by tribe and kind, markers, the sun and the start camera.
Document level_scene(Game& game, const Theme& theme, const Level& level, const Stage& stage,
                     const SceneOptions& options);

/// The material of those cut-outs.
constexpr std::string_view sprites_material = "small-things";

}  // namespace popt::gltf
