#include "exporters/assets/sprites/sprite_sheet.hpp"

#include <numeric>

#include "exporters/files/json_stream.hpp"
#include "lib/support/fixed.hpp"

namespace popt {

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
    out.key("frame")
        .open_object()
        .key("x")
        .number(r.x)
        .key("y")
        .number(r.y)
        .key("w")
        .number(r.width)
        .key("h")
        .number(r.height)
        .close();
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

Json FrameGrid::json(const std::string& image, std::span<const std::string_view> row_names,
                     int ticks_a_frame) const {
  Json frames = Json::object(), animations = Json::object();
  const Json anchor{{"x", static_cast<double>(anchor_x_) / cell_.width},
                    {"y", static_cast<double>(anchor_y_) / cell_.height}};
  for (int row = 0; row < count_of(rows_); ++row) {
    Json& names = animations[std::string(row_names[row])] = Json::array();
    for (int column = 0; column < count_of(rows_[row]); ++column) {
      const std::string name = fmt::format("{}/{}", row_names[row], column);
      names.push_back(name);
      Json& frame = frames[name];
      frame["frame"] = {
          {"x", column * cell_.width}, {"y", row * cell_.height}, {"w", cell_.width}, {"h", cell_.height}};
      frame["anchor"] = anchor;
      frame["duration"] = (1000 * ticks_a_frame + ticks_per_second / 2) / ticks_per_second;
    }
  }
  Json json;
  json["frames"] = std::move(frames);
  json["animations"] = std::move(animations);
  json["meta"] = {{"app", "popt-extract"},
                  {"image", image},
                  {"format", "RGBA8888"},
                  {"size", {{"w", columns_ * cell_.width}, {"h", count_of(rows_) * cell_.height}}},
                  {"scale", "1"},
                  {"anchor", {{"x", anchor_x_}, {"y", anchor_y_}}},
                  {"frames_per_second", ticks_per_second / ticks_a_frame}};
  return json;
}

}  // namespace popt
