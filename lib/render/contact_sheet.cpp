#include "lib/render/contact_sheet.hpp"

#include <limits>

namespace popt {
namespace {

constexpr int contact_label_rows = 14;

void draw_number(IndexImage& image, int number, int left, int top, u8 ink) {
  // Five rows of three pixels, one octal digit a row.
  constexpr std::array digits{075557, 026227, 071747, 071717, 055711, 074717, 074757, 071122, 075757, 075717};
  for (const char digit : std::to_string(number)) {
    for (int y = 0; y < 10; ++y) {
      for (int x = 0; x < 6; ++x) {
        if ((digits[digit - '0'] >> (14 - y / 2 * 3 - x / 2) & 1) != 0) image.at(left + x, top + y) = ink;
      }
    }
    left += 8;
  }
}

DrawList model_on_its_own(const Model& model, const ModelLook& look, int owner, int stage) {
  // From the front and the right, where the doors and the sun are.
  const Matrix matrix = camera_matrix({-200}, {1900});
  const std::vector<ModelTriangle> triangles = model.triangles(owner, stage);
  constexpr int far = std::numeric_limits<int>::max() / 4;
  int left = far, right = -far, low = far, high = -far;
  for (const ModelTriangle& triangle : triangles) {
    for (const int point : triangle.points) {
      const RenderPoint view = transform(matrix, model.scaled(model.points[point]));
      left = std::min(left, view.x);
      right = std::max(right, view.x);
      low = std::min(low, view.y);
      high = std::max(high, view.y);
    }
  }
  const int room = ContactSheet::cell - contact_label_rows - 6,
            scale = std::max(1, 256 * room / std::max({right - left, high - low, 1}));
  DrawList list;
  for (const ModelTriangle& triangle : triangles) {
    std::array<RenderPoint, 3> points;
    std::array<ProjectedPoint, 3> screen;
    for (int i = 0; i < 3; ++i) {
      points[i] = model.scaled(model.points[triangle.points[i]]);
      const RenderPoint view = transform(matrix, points[i]);
      screen[i] = {ContactSheet::cell / 2 + ((view.x - (left + right) / 2) * scale >> 8),
                   (ContactSheet::cell - contact_label_rows) / 2 - ((view.y - (low + high) / 2) * scale >> 8),
                   view};
    }
    if (!is_clockwise(screen) && !(model.has_stages && stage < finished_stage)) continue;
    list.items.push_back(model_face(triangle, look, points, screen, 0));
    // This path has a bucket for each unit of depth, so a bias is 16 times as many.
    list.items.back().bucket =
        static_cast<int>(i64{screen[0].view.z + screen[1].view.z + screen[2].view.z + 0xC00} * 85 >> 8) -
        16 * triangle.face->depth_bias;
  }
  list.sort();
  return list;
}

}  // namespace

IndexImage ContactSheet::square(const Model& model, const ModelLook& look, const IndexImage& fade, int owner,
                                int stage) {
  IndexImage image(cell - 1, cell - 1, nearest_index(*look.atlas.palette, {105, 110, 120}));
  paint_indexed(model_on_its_own(model, look, owner, stage), fade, false, image);
  draw_number(image, model.slot, 4, cell - contact_label_rows,
              nearest_index(*look.atlas.palette, {255, 255, 255}));
  return image;
}

IndexImage ContactSheet::draw(const ModelBank& bank, const ModelLook& look, const IndexImage& fade, int owner,
                              int stage) {
  const u8 rule = nearest_index(*look.atlas.palette, {40, 40, 40});
  // What does not fit in the largest picture is left off.
  const auto drawable = std::count_if(bank.models.begin(), bank.models.end(),
                                      [](const Model& model) { return model.is_drawable(); });
  const int count = std::clamp(static_cast<int>(drawable), 1, columns * (limits::picture_side / cell));
  IndexImage sheet(std::min(count, columns) * cell, (count + columns - 1) / columns * cell, rule);
  int n = 0;
  for (const Model& model : bank.models) {
    if (!model.is_drawable() || n == count) continue;

    const auto [x, y] = corner(n++);
    sheet.paste(square(model, look, fade, owner, stage), x, y);
  }
  return sheet;
}

}  // namespace popt
