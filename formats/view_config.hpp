#pragma once

#include "formats/image.hpp"

namespace popt {

/// One camera setting of `vconfig0.dat`. The defaults are the normal view at 640 x 480.
struct ViewPreset {
  i32 curvature = 46000;  ///< 0 is a flat world.
  i32 diameter = 50;      ///< Of the visible circle, in cells.
  i32 scale = 40786;      ///< 32 times the focal length in pixels.
  i32 sprite_scale = 40786;
  i32 depth = 6500;  ///< From the eye to the point looked at, in render units.
  i32 shift = 11;
  std::array<u8, 8> unknown_24{};
  i16 pitch = 1932;
  std::array<i16, 4> viewport{};
  i16 offset_x = 0, offset_y = 16;  ///< Of the centre of projection from the viewport's.
  i16 horizon = 195;                ///< Rows of sky.
  i16 width = 640, height = 480;
  i16 shaman_scale = 280;
  std::array<u8, 14> unknown_54{};
  std::array<i16, 8> stored_quad{};  ///< The game overrides it.
  u8 use_quad = 1;
  std::array<u8, 8> unknown_85{};
  u8 scaled_sprites = 0;
};

/// The slots of a resolution's row. Slot 1 is not in the game's zoom sequence.
enum class ViewSlot { normal = 0, high = 2, close = 3, top = 4 };

struct ViewConfig {
  static constexpr int slots = 5;
  using Row = std::array<ViewPreset, slots>;
  std::array<Row, 10> rows;

  /// The row that the game picks for a screen of this size.
  int row_for(Size screen) const;
};

ViewConfig parse_view_config(ByteView bytes);
Bytes encode_view_config(const ViewConfig& config);
/// The documented presets, for installs without the file.
ViewConfig default_view_config();

}  // namespace popt
