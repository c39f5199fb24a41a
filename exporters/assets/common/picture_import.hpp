#pragma once

#include <unordered_map>

#include "lib/scene/sprites.hpp"

namespace popt {

/// How a picture's colours stand for bytes.
struct ColourCode {
  SpriteColours colours;
  /// What they were when the picture was exported, if the palette has been edited since.
  std::optional<SpriteColours> exported = {};
  /// The bytes that a new colour may become.
  IndexSet allowed = index_range();
  /// An index that stays, even where not allowed, if the picture still has its exported palette.
  IndexSet storable = index_range();
  bool has_holes = false;              ///< See-through pixels are undrawn. Otherwise opacity is ignored.
  std::optional<u8> transparent = {};  ///< The index that stood for a hole.
};

/// Turns a picture, however a paint program saved it, back into bytes.
class PictureImporter {
 public:
  explicit PictureImporter(Picture picture);
  /// From a PNG, JPEG or BMP file. A JPEG's pixel counts as unchanged if it is near its original's colour.
  static PictureImporter from_file(ByteView bytes);

  Size size() const { return picture_.size; }
  bool holds(Rectangle area) const {
    return area.width * area.height == 0 ||
           (area.x >= 0 && area.y >= 0 && area.x + area.width <= size().width &&
            area.y + area.height <= size().height);
  }
  /// A pixel whose colour is that of its `original` keeps that byte, since palettes repeat colours.
  Sprite cut(Rectangle area, const ColourCode& code, const Sprite* original);
  const Image<Rgba>& colours() const { return colours_; }
  /// How many pixels so far had no exact colour.
  i64 moved() const { return moved_; }

 private:
  bool has_palette(const SpriteColours& colours) const;
  i16 match(Rgba colour, const ColourCode& code, bool blends);

  Picture picture_;
  Image<Rgba> colours_;
  bool is_opaque_;
  int tolerance_ = 0;
  std::map<const ColourCode*, std::unordered_map<u32, u8>> nearest_;
  i64 moved_ = 0;
};

}  // namespace popt
