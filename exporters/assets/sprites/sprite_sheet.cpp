#include "exporters/assets/sprites/sprite_sheet.hpp"

#include <numeric>

#include "exporters/files/json_stream.hpp"
#include "lib/support/fixed.hpp"

namespace popt {
namespace {

void write_frame(JsonStream& out, Rectangle frame) {
  out.key("frame").open_object();
  out.key("x").number(frame.x).key("y").number(frame.y);
  out.key("w").number(frame.width).key("h").number(frame.height).close();
}

}  // namespace

SheetLayout::SheetLayout(std::span<const Sprite> sprites) : places(sprites.size()) {
  i64 area = 0;
  for (const Sprite& sprite : sprites) {
    area += i64{sprite.width + 1} * (sprite.height + 1);
    size.width = std::max(size.width, sprite.width);
  }
  size.width = std::max(size.width, static_cast<int>(integer_sqrt(area * 3 / 2) / 64 + 1) * 64);
  std::vector<int> order(sprites.size());
  std::iota(order.begin(), order.end(), 0);
  const auto fill_rows = [&] {
    int x = 0, y = 0;
    size.height = 1;
    for (const int i : order) {
      const Sprite& sprite = sprites[i];
      if (sprite.empty()) {
        places[i] = {0, 0, sprite.width, sprite.height};
        continue;
      }
      if (x + sprite.width > size.width) {
        x = 0;
        y = size.height + 1;
      }
      places[i] = {x, y, sprite.width, sprite.height};
      x += sprite.width + 1;
      size.height = std::max(size.height, y + sprite.height);
    }
  };
  fill_rows();
  if (i64{size.width} * size.height <= std::min(3 * area + 65536, limits::picture_pixels) &&
      size.height <= limits::picture_side)
    return;
  std::stable_sort(order.begin(), order.end(),
                   [&](int a, int b) { return sprites[a].height > sprites[b].height; });
  fill_rows();
}

Sprite SheetLayout::draw(std::span<const Sprite> sprites) const {
  Sprite sheet(size, undrawn);
  for (std::size_t i = 0; i < sprites.size(); ++i) sheet.paste(sprites[i], places[i].x, places[i].y);
  return sheet;
}

Picture SheetLayout::picture(std::span<const Sprite> sprites, const SpriteColours& colours,
                             std::optional<u8> transparent) const {
  if (!transparent) return sprite_picture(draw(sprites), colours, transparent);
  IndexImage sheet(size, *transparent);
  const auto index = [spare = *transparent](i16 value) { return value < 0 ? spare : static_cast<u8>(value); };
  for (std::size_t i = 0; i < sprites.size(); ++i) {
    const Sprite& sprite = sprites[i];
    for (int y = 0; !sprite.empty() && y < sprite.height; ++y)
      std::transform(sprite.row(y), sprite.row(y) + sprite.width, &sheet.at(places[i].x, places[i].y + y),
                     index);
  }
  Picture result{{size, PixelType::indexed, {colours.begin(), colours.end()}}, std::move(sheet.pixels)};
  result.palette[*transparent].a = 0;
  return result;
}

Product sheet_json(const SheetLayout& layout, const GameFile& bank, std::optional<u8> transparent) {
  JsonStream out(160 * layout.places.size());
  const bool mixed = has_blended_sprites(bank.name);
  const SpriteKind usual = sprite_kind(bank.name, 0);
  out.open_object().key("frames").open_object();
  for (int i = 0; i < count_of(layout.places); ++i) {
    const Rectangle& r = layout.places[i];
    out.key(std::to_string(i)).open_object();
    write_frame(out, r);
    out.key("rotated").boolean(false).key("trimmed").boolean(false);
    out.key("sourceSize").open_object().key("w").number(r.width).key("h").number(r.height).close();
    out.key("kind").string(sprite_kind_name(mixed ? sprite_kind(bank.name, i) : usual)).close();
  }
  const Json meta{{"app", "popt-extract"},
                  {"image", "sheet.png"},
                  {"format", "RGBA8888"},
                  {"size", {{"w", layout.size.width}, {"h", layout.size.height}}},
                  {"scale", "1"},
                  {"source", bank.name},
                  {"count", layout.places.size()},
                  {"palette", name_or_null(sprite_palette_name(bank.name))},
                  {"transparent_index", transparent ? Json(*transparent) : Json()}};
  return out.close().key("meta").json(format_json(meta, 0)).close().finish();
}

FrameGrid::FrameGrid(std::vector<std::vector<AnchoredSprite>> rows) : rows_(std::move(rows)) {
  int right = 1, below = 1;
  for (const auto& row : rows_) {
    columns_ = std::max(columns_, count_of(row));
    for (const AnchoredSprite& frame : row) {
      anchor_x_ = std::max(anchor_x_, frame.anchor_x);
      anchor_y_ = std::max(anchor_y_, frame.anchor_y);
      right = std::max(right, frame.sprite.width - frame.anchor_x);
      below = std::max(below, frame.sprite.height - frame.anchor_y);
    }
  }
  cell_ = {anchor_x_ + right, anchor_y_ + below};
}

void FrameGrid::draw(Sprite& canvas, const AnchoredSprite& frame, int column, int row) const {
  canvas.paste(frame.sprite, column * cell_.width + anchor_x_ - frame.anchor_x,
               row * cell_.height + anchor_y_ - frame.anchor_y);
}

Rectangle FrameGrid::place(int row, int column) const {
  const AnchoredSprite& frame = rows_.at(row).at(column);
  return {column * cell_.width + anchor_x_ - frame.anchor_x, row * cell_.height + anchor_y_ - frame.anchor_y,
          frame.sprite.width, frame.sprite.height};
}

Sprite FrameGrid::sheet() const {
  Sprite canvas(columns_ * cell_.width, count_of(rows_) * cell_.height, undrawn);
  for (int row = 0; row < count_of(rows_); ++row) {
    for (int column = 0; column < count_of(rows_[row]); ++column)
      draw(canvas, rows_[row][column], column, row);
  }
  return canvas;
}

Sprite FrameGrid::moment(int n) const {
  Sprite canvas(count_of(rows_) * cell_.width, cell_.height, undrawn);
  for (int row = 0; row < count_of(rows_); ++row) {
    if (!rows_[row].empty()) draw(canvas, rows_[row][n % rows_[row].size()], row, 0);
  }
  return canvas;
}

Product FrameGrid::json_file(const std::string& image, std::span<const std::string_view> row_names,
                             int ticks_a_frame, const Json& more_meta) const {
  JsonStream out(160 * rows_.size() * columns_);
  const auto name = [&](int row, int column) { return fmt::format("{}/{}", row_names[row], column); };
  const JsonStream::Printed anchor(Json{{"x", static_cast<double>(anchor_x_) / cell_.width},
                                        {"y", static_cast<double>(anchor_y_) / cell_.height}});
  out.open_object().key("frames").open_object();
  for (int row = 0; row < count_of(rows_); ++row) {
    for (int column = 0; column < count_of(rows_[row]); ++column) {
      out.key(name(row, column)).open_object();
      write_frame(out, {column * cell_.width, row * cell_.height, cell_.width, cell_.height});
      out.key("anchor").printed(anchor);
      out.key("duration").number((1000 * ticks_a_frame + ticks_per_second / 2) / ticks_per_second).close();
    }
  }
  out.close().key("animations").open_object();
  for (int row = 0; row < count_of(rows_); ++row) {
    out.key(row_names[row]).open_array();
    for (int column = 0; column < count_of(rows_[row]); ++column) out.string(name(row, column));
    out.close();
  }
  out.close().key("meta").open_object();
  out.key("app").string("popt-extract").key("image").string(image).key("format").string("RGBA8888");
  out.key("size")
      .open_object()
      .key("w")
      .number(columns_ * cell_.width)
      .key("h")
      .number(count_of(rows_) * cell_.height)
      .close();
  out.key("scale").string("1");
  out.key("anchor").open_object().key("x").number(anchor_x_).key("y").number(anchor_y_).close();
  out.key("frames_per_second").number(ticks_per_second / ticks_a_frame);
  for (auto item = more_meta.begin(); item != more_meta.end(); ++item)
    out.key(item.key()).printed(JsonStream::Printed(*item));
  return out.close().close().finish();
}

Json FrameGrid::json(const std::string& image, std::span<const std::string_view> row_names,
                     int ticks_a_frame) const {
  return parse_json(json_file(image, row_names, ticks_a_frame, Json::object()).bytes);
}

}  // namespace popt
