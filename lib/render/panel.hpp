#pragma once

#include "lib/render/world.hpp"
#include "lib/scene/tribe_status.hpp"
#include "lib/sky/pose.hpp"

namespace popt {

/// The panel at the left of the game's screen, with its spells open.
class SidePanel {
 public:
  static constexpr Size size{100, 480}, map_size{100, 96};

  /// Throws `FileError` without `hfx0-0.dat` or the theme's ghost table.
  SidePanel(Game& game, const Theme& theme, TribeStatus status);

  /// At its own size, with nothing drawn where the minimap shows.
  Sprite controls(GameBuild build) const;
  /// All of it, enlarged to `shown`.
  IndexImage draw(const World& world, Viewpoint viewpoint, Size shown, GameBuild build) const;

 private:
  friend class PanelPainter;
  const Sprite& sprite(int number) const;
  IndexImage turned_minimap(const World& world, Viewpoint viewpoint, Size shown) const;

  TribeStatus status_;
  const SpriteBank* sprites_;
  const IndexImage* ghost_;
  Sprite shaman_;                    ///< In a box of the panel's size.
  std::array<Sprite, 6> numbers_{};  ///< Of all followers, and of each kind.
};

}  // namespace popt
