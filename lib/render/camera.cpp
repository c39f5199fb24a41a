#include "lib/render/camera.hpp"

#include "lib/render/visible_cells.hpp"

namespace popt {
namespace {

constexpr int magnified_game_rows = 480;
/// Peaks can show from 62 cells away in a wide picture.
constexpr int magnified_diameter = 128;
constexpr int nearest_magnified_depth = 256;
/// Far outside any picture, and small enough for the rasterizer's 64-bit products.
constexpr i64 farthest_pixel = 1 << 22;

ViewPreset zoomed_preset(const ViewConfig::Row& row, Zoom zoom) {
  const ViewPreset& target = row[static_cast<int>(zoom.slot)];
  if (zoom.amount >= Zoom::full) return target;
  ViewPreset preset = row[0];
  if (zoom.amount <= 0) return preset;
  const auto blend = [&]<class T>(T ViewPreset::*field) {
    preset.*field =
        static_cast<T>(preset.*field + i64{target.*field - preset.*field} * zoom.amount / Zoom::full);
  };
  blend(&ViewPreset::curvature);
  blend(&ViewPreset::scale);
  blend(&ViewPreset::pitch);
  blend(&ViewPreset::offset_y);
  blend(&ViewPreset::horizon);
  preset.diameter = 50;
  preset.use_quad = 0;
  preset.scaled_sprites = target.scaled_sprites;
  preset.sprite_scale = target.sprite_scale;
  return preset;
}

i64 floor_divide(i64 a, i64 b) { return (a >= 0 ? a : a - b + 1) / b; }

int depth_to_bucket(i64 key, int bias) {
  return key < 64 ? 0 : static_cast<int>(std::clamp<i64>((key >> 4) + bias, 0, last_depth_bucket));
}

}  // namespace

Camera::Camera(const ViewConfig& config, const Framing& framing, Viewpoint viewpoint)
    : preset_(zoomed_preset(config.rows[framing.native ? config.row_for(framing.size) : 0], framing.zoom)),
      viewpoint_(viewpoint),
      matrix_(camera_matrix(viewpoint.heading, {preset_.pitch})),
      size_{(framing.size.width - framing.panel) * framing.samples, framing.size.height * framing.samples},
      magnified_(!framing.native || framing.samples > 1),
      game_rows_(framing.native ? framing.size.height : magnified_game_rows),
      centre_x_(size_.width / 2 + magnify(preset_.offset_x)),
      centre_y_(magnify(game_rows_ / 2 + preset_.offset_y)),
      renderer_(framing.renderer) {
  check_picture_size(size_.width, size_.height);
  if (!framing.native) {
    preset_.diameter = magnified_diameter;
    preset_.use_quad = 0;
  }
}

int Camera::magnify(int length) const { return static_cast<int>(i64{length} * size_.height / game_rows_); }

int Camera::sky_rows() const {
  const int rows = preset_.horizon > 0 ? magnify(preset_.horizon) : size_.height * 13 / 32;
  return std::clamp(rows, 1, limits::picture_side);
}

std::vector<Cell> Camera::visible_cells() const {
  return preset_.use_quad != 0 ? cells_in_quad({preset_.width, preset_.height}, viewpoint_.heading)
                               : cells_in_circle(preset_.diameter);
}

RenderPoint Camera::cell_corner(Cell offset) const {
  return {cell_height_units * offset.x - ((viewpoint_.at.x & 511) >> 1), 0,
          cell_height_units * offset.z - ((viewpoint_.at.z & 511) >> 1)};
}

ProjectedPoint Camera::project(RenderPoint point) const {
  ProjectedPoint result{.view = transform(matrix_, point)};
  RenderPoint& view = result.view;
  // The cap is far beyond the map, and keeps the product within 64 bits.
  const i64 squared = std::min(i64{view.x} * view.x + i64{view.z} * view.z, i64{1} << 36);
  view.y -= static_cast<int>(4 * squared * preset_.curvature >> 32);
  const i64 distance = i64{view.z} + preset_.depth;
  result.too_near = magnified_ && distance < nearest_magnified_depth;
  if (distance <= 0) {
    result.x = -15 * centre_x_;
    result.y = 17 * centre_y_;
    std::tie(result.fine_x, result.fine_y) = std::pair(subpixels * result.x, subpixels * result.y);
    return result;
  }
  const i64 nearness = (i64{1} << (preset_.shift + 16)) / distance;
  const int fraction = renderer_ == Renderer::direct3d ? 4 : 0;
  const auto offset = [&](i64 length) {
    // Magnifying before the last shift keeps the detail that the game's rounded pixels lose.
    const i64 scaled = std::clamp(length * preset_.scale, -(i64{1} << 32), i64{1} << 32);
    const i64 parts = magnified_ ? floor_divide((scaled * nearness >> 16) * size_.height,
                                                i64{game_rows_} << (16 - fraction))
                                 : (scaled >> (16 - fraction)) * nearness >> 16;
    return static_cast<int>(
        std::clamp(parts * (subpixels >> fraction), -farthest_pixel * subpixels, farthest_pixel * subpixels));
  };
  result.fine_x = subpixels * centre_x_ + offset(view.x);
  result.fine_y = subpixels * centre_y_ - offset(view.y);
  result.x = result.fine_x >> 4;
  result.y = result.fine_y >> 4;
  return result;
}

bool Camera::keeps(const std::array<ProjectedPoint, 3>& corners) const {
  const auto& [a, b, c] = corners;
  if (a.too_near || b.too_near || c.too_near) return false;
  if (std::max({a.x, b.x, c.x}) < 0 || std::min({a.x, b.x, c.x}) >= size_.width ||
      std::min({a.y, b.y, c.y}) >= size_.height)
    return false;
  const auto fine = [](const ProjectedPoint& point) { return ProjectedPoint{point.fine_x, point.fine_y}; };
  return is_clockwise(renderer_ == Renderer::direct3d ? std::array{fine(a), fine(b), fine(c)} : corners);
}

int fog_at(int depth) {
  // These are options of the game, at their usual values.
  constexpr i64 start = -800, density = 15;
  const i64 beyond = std::max<i64>(0, depth - start);
  return static_cast<int>(std::min<i64>(32, (beyond * beyond >> 16) * density >> 8));
}

int glint_at(int depth, int shade) {
  constexpr i64 start = -1640, strength = 44, neutral = 32, brightest = 63;
  const i64 beyond = depth - start;
  if (beyond <= 0 || shade <= neutral) return shade;
  return static_cast<int>(
      std::min(brightest, neutral + (shade - neutral) * ((beyond * beyond >> 16) * (strength << 5) >> 16)));
}

int triangle_bucket(int depth_sum, int bias, int push) {
  return depth_to_bucket(((i64{depth_sum} + 86016) * 85 >> 8) + push, bias);
}

int sprite_bucket(int depth, int push) { return depth_to_bucket(i64{depth} + 28672 + push, 0); }

}  // namespace popt
