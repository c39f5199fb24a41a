#pragma once

#include "formats/view_config.hpp"
#include "lib/support/fixed.hpp"

namespace popt {

/// A preset, or a point between the normal one and another.
struct Zoom {
  static constexpr int full = 16384;
  ViewSlot slot = ViewSlot::normal;
  int amount = full;  ///< How far from the normal preset towards `slot`.
};

/// Which build of the game draws the land and the things.
enum class Renderer { software, direct3d };

struct Framing {
  Size size{1280, 720};
  Zoom zoom = {};
  /// The game's own framing at this size, where more pixels show more land. Otherwise its 640 x 480 view,
  /// magnified.
  bool native = false;
  /// The picture is made this many times larger each way, to be averaged down.
  int samples = 1;
  Renderer renderer = Renderer::software;
  int panel = 0;  ///< The columns of `size` that the side panel takes. The view is the rest.
};

/// The Direct3D build places corners to this part of a pixel.
constexpr int subpixels = 16;

struct ProjectedPoint {
  int x = 0, y = 0;            ///< Pixels.
  RenderPoint view;            ///< Right, up (after the bend) and forward from the point looked at.
  bool too_near = false;       ///< A triangle with such a corner is dropped.
  int fine_x = 0, fine_y = 0;  ///< In `subpixels`.
};

/// Whether a triangle shows its front.
inline bool is_clockwise(const std::array<ProjectedPoint, 3>& corners) {
  const auto& [a, b, c] = corners;
  return i64{b.x - a.x} * (c.y - b.y) > i64{b.y - a.y} * (c.x - b.x);
}

class Camera {
 public:
  Camera(const ViewConfig& config, const Framing& framing, Viewpoint viewpoint);

  const ViewPreset& preset() const { return preset_; }
  const Matrix& matrix() const { return matrix_; }
  Viewpoint viewpoint() const { return viewpoint_; }
  /// Of the view, less the panel.
  Size size() const { return size_; }
  Renderer renderer() const { return renderer_; }
  /// False only for the game's own pixels, whose shades also step as coarsely as the game's.
  bool is_magnified() const { return magnified_; }
  /// A length in the game's pixels, in ours.
  int magnify(int length) const;
  /// The rows that the sky is stretched over.
  int sky_rows() const;

  /// Offsets from the camera's cell, in the game's order of submission.
  std::vector<Cell> visible_cells() const;
  /// The corner of the cell at this offset, relative to the point looked at.
  RenderPoint cell_corner(Cell offset) const;
  ProjectedPoint project(RenderPoint point) const;
  /// Whether a triangle faces the camera and may touch the picture.
  bool keeps(const std::array<ProjectedPoint, 3>& corners) const;

 private:
  ViewPreset preset_;
  Viewpoint viewpoint_;
  Matrix matrix_;
  Size size_;
  bool magnified_;
  int game_rows_;  ///< The height of the game's screen that `size_` stands for.
  int centre_x_, centre_y_;
  Renderer renderer_;
};

/// How many shades distance takes from the ground at this depth.
int fog_at(int depth);
/// The software build's shade for a wave's crest: flattened in the middle distance, and sparkling far away.
int glint_at(int depth, int shade);

constexpr int last_depth_bucket = 3584;
/// `bias` is in buckets and `push` in render units.
int triangle_bucket(int depth_sum, int bias = 0, int push = 0);
int sprite_bucket(int depth, int push = -300);

}  // namespace popt
