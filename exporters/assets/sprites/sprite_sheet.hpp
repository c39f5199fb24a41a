#pragma once

#include "exporters/files/json.hpp"
#include "lib/scene/people.hpp"

namespace popt {

/// Where each sprite lies on a sheet, with a pixel between neighbours.
struct SheetLayout {
  Size size;
  std::vector<Rectangle> places;

  /// In rows, and in the bank's order unless that wastes too much room.
  explicit SheetLayout(std::span<const Sprite> sprites);
  Sprite draw(std::span<const Sprite> sprites) const;
  /// `sprite_picture` of the drawn sheet, made without drawing it first where it can be.
  Picture picture(std::span<const Sprite> sprites, const SpriteColours& colours,
                  std::optional<u8> transparent) const;
};

/// The TexturePacker "JSON hash" of a bank, with a frame for every number.
Product sheet_json(const SheetLayout& layout, const GameFile& bank, std::optional<u8> transparent);

/// Frames in equal cells around one anchor, a row for each sequence.
class FrameGrid {
 public:
  explicit FrameGrid(std::vector<std::vector<AnchoredSprite>> rows);

  int columns() const { return columns_; }
  Size cell() const { return cell_; }
  /// Where a frame lies on the sheet.
  Rectangle place(int row, int column) const;
  Sprite sheet() const;
  /// The n-th frame of every row, side by side. Shorter rows start again.
  Sprite moment(int n) const;
  /// TexturePacker's "JSON hash". Frames are named ROW/N, and `animations` lists those of each row.
  Json json(const std::string& image, std::span<const std::string_view> row_names, int ticks_a_frame) const;
  /// The same as a file, with more keys under `meta`.
  Product json_file(const std::string& image, std::span<const std::string_view> row_names, int ticks_a_frame,
                    const Json& more_meta) const;

 private:
  void draw(Sprite& canvas, const AnchoredSprite& frame, int column, int row) const;

  std::vector<std::vector<AnchoredSprite>> rows_;
  Size cell_{1, 1};
  int anchor_x_ = 0, anchor_y_ = 0, columns_ = 1;
};

}  // namespace popt
