#include "formats/view_config.hpp"

#include <limits>

namespace popt {
namespace {

void view_preset_fields(auto& io, auto& p) {
  io(p.curvature, p.diameter, p.scale, p.sprite_scale, p.depth, p.shift, p.unknown_24, p.pitch, p.viewport,
     p.offset_x, p.offset_y, p.horizon, p.width, p.height, p.shaman_scale, p.unknown_54, p.stored_quad,
     p.use_quad, p.unknown_85, p.scaled_sprites);
}

/// These ranges keep the projection's 64-bit products from overflowing.
void check_view_preset(const ViewPreset& preset, int record) {
  const auto check = [&](std::string_view name, int value, int low, int high) {
    if (value < low || value > high)
      fail("record {}: expected a {} of {} to {}, found {}", record, name, low, high, value);
  };
  check("curvature", preset.curvature, -(1 << 20), 1 << 20);
  check("diameter", preset.diameter, 0, 220);
  check("scale", preset.scale, 0, 1 << 20);
  check("sprite scale", preset.sprite_scale, preset.scaled_sprites != 0 ? 1 : 0, 1 << 20);
  check("depth", preset.depth, 0, 1 << 20);
  check("shift", preset.shift, 0, 14);
}

}  // namespace

int ViewConfig::row_for(Size screen) const {
  int best = 0;
  i64 least = std::numeric_limits<i64>::max();
  for (int row = 0; row < count_of(rows); ++row) {
    const i64 dx = rows[row][0].width - screen.width, dy = rows[row][0].height - screen.height;
    if (dx == 0 && dy == 0) return row;
    if (dx * dy < least) {  // Signed, as in the game.
      least = dx * dy;
      best = row;
    }
  }
  return best;
}

ViewConfig parse_view_config(ByteView bytes) {
  expect_size(bytes, 4700, "50 camera records");
  Reader in(bytes);
  ViewConfig config;
  int record = 0;
  for (auto& row : config.rows) {
    for (ViewPreset& preset : row) {
      view_preset_fields(in, preset);
      check_view_preset(preset, record++);
    }
  }
  return config;
}

Bytes encode_view_config(const ViewConfig& config) {
  Writer out;
  for (const auto& row : config.rows) {
    for (const ViewPreset& preset : row) view_preset_fields(out, preset);
  }
  return out.bytes;
}

ViewConfig default_view_config() {
  ViewConfig config;
  for (auto& row : config.rows) {
    row[2] = {.curvature = 0,
              .diameter = 25,
              .scale = 39250,
              .sprite_scale = 41298,
              .pitch = 1732,
              .horizon = 0,
              .use_quad = 0};
    row[3] = {.curvature = 58800,
              .scale = 79186,
              .pitch = 1988,
              .offset_y = 126,
              .horizon = 343,
              .use_quad = 0,
              .scaled_sprites = 1};
    row[4] = {.curvature = 0,
              .scale = 17746,
              .pitch = 1536,
              .offset_y = -16,
              .horizon = 222,
              .use_quad = 0,
              .scaled_sprites = 1};
  }
  config.rows[1][0] = {.scale = 35154, .offset_y = -7, .horizon = 276, .width = 800, .height = 600};
  config.rows[2][0] = {.curvature = 35248, .offset_y = 0, .horizon = 335, .width = 1024, .height = 768};
  config.rows[3][0] = {.curvature = 35248, .offset_y = -77, .horizon = 425, .width = 1280, .height = 1024};
  return config;
}

}  // namespace popt
