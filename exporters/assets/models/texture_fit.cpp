#include "exporters/assets/models/texture_fit.hpp"

#include <bit>
#include <unordered_map>

#include "exporters/assets/models/face_cutting.hpp"
#include "exporters/assets/models/model_adder.hpp"
#include "exporters/assets/themes/atlas_edit.hpp"
#include "formats/text.hpp"
#include "lib/support/rendered.hpp"

namespace popt {
namespace {

using gltf::SceneMaterial;
using gltf::SceneTriangle;
using Uv = std::array<double, 2>;
using Tint = std::array<double, 4>;

/// Texels a side: of one flat colour, which stays flat when filtered, and of a blend of three.
constexpr int swatch_side = 2, gradient_side = 8;
constexpr int most_fitted_faces = 32767;
/// Beyond this many repeats a picture is only a colour.
constexpr double farthest_uv = 4096;

/// A material as linear light and opacity at any texture coordinate.
class Paint {
 public:
  Paint(const SceneMaterial& material, const Image<Rgba>* picture) : material_(material), picture_(picture) {
    if (material.alpha_mode != "BLEND") return;
    // The game has holes, or one degree of translucency for a whole face.
    double sum = 0, seen = 0;
    for (const Rgba& pixel : picture != nullptr ? picture->pixels : std::vector<Rgba>{{0, 0, 0, 255}}) {
      sum += pixel.a / 255.0 * material.colour[3];
      seen += pixel.a > 25 ? 1 : 0;
    }
    is_translucent_ = sum < 0.8 * seen;
  }

  Size size() const { return picture_ != nullptr ? picture_->size() : Size{}; }
  int wrap(int axis) const { return material_.wrap[axis]; }

  std::string game_material() const {
    const std::string name = slug(material_.name);
    const int mode = name == "mode-3" || material_.unlit    ? 3
                     : name == "mode-22" || is_translucent_ ? face_mode::see_through
                                                            : face_mode::lit;
    return fmt::format("{}{}", gltf::material_prefix, mode);
  }

  /// The mean over a parallelogram about `centre`. Nothing where it is a hole.
  std::optional<Rgb> mean(Uv centre, Uv across, Uv down, const Tint& tint) const {
    const auto samples = [&](Uv side) {
      return static_cast<int>(
          std::clamp(std::ceil(std::max(std::abs(side[0]) * size().width, std::abs(side[1]) * size().height)),
                     1.0, 8.0));
    };
    const int columns = samples(across), rows = samples(down);
    Colour sum;
    double opacity = 0;
    for (int i = 0; i < columns * rows; ++i) {
      const int row = i / columns;
      const double a = (i % columns + 0.5) / columns - 0.5, b = (row + 0.5) / rows - 0.5;
      const Rgba pixel =
          at({centre[0] + a * across[0] + b * down[0], centre[1] + a * across[1] + b * down[1]});
      const double weight = material_.alpha_mode == "OPAQUE" ? 1 : pixel.a / 255.0;
      sum += to_linear(pixel.rgb()) * weight;
      opacity += weight;
    }
    const double cutoff = is_translucent_                  ? 0.1
                          : material_.alpha_mode == "MASK" ? material_.alpha_cutoff
                                                           : 0.5;
    if (material_.alpha_mode != "OPAQUE" &&
        opacity / (columns * rows) * material_.colour[3] * tint[3] < std::max(cutoff, 1e-6))
      return std::nullopt;
    const auto shown = [&](float light, int i) {
      return to_byte(linear_to_srgb(saturate(light / opacity * material_.colour[i] * tint[i])));
    };
    return Rgb{shown(sum.r, 0), shown(sum.g, 1), shown(sum.b, 2)};
  }

 private:
  Rgba at(Uv uv) const {
    if (picture_ == nullptr) return {255, 255, 255, 255};
    const auto pixel = [&](int axis, int pixels) {
      double t = uv[axis];
      if (wrap(axis) == SceneMaterial::mirror) t = 1 - std::abs(t - 2 * std::floor(t / 2) - 1);
      if (wrap(axis) == SceneMaterial::repeat) t -= std::floor(t);
      return std::min(static_cast<int>(saturate(t) * pixels), pixels - 1);
    };
    return picture_->at(pixel(0, picture_->width), pixel(1, picture_->height));
  }

  const SceneMaterial& material_;
  const Image<Rgba>* picture_;
  bool is_translucent_ = false;
};

/// The faces of one material and one vertex colour, which can share a picture.
struct Chart {
  const Paint* paint;
  Tint tint;
  std::vector<SceneTriangle> triangles;
};

/// How a chart's picture is laid on squares along one axis.
struct Span {
  double start = 0, length = 1;  ///< Of the texture coordinate.
  bool repeats = false;
  double texels = 0;
  int squares = 1;

  Span(const Chart& chart, int axis, double detail) {
    double low = farthest_uv, high = -farthest_uv, widest = 0;
    for (const SceneTriangle& triangle : chart.triangles) {
      const auto [least, most] = std::minmax(
          {triangle.corners[0].uv[axis], triangle.corners[1].uv[axis], triangle.corners[2].uv[axis]});
      std::tie(low, high, widest) =
          std::tuple(std::min(low, least), std::max(high, most), std::max(widest, most - least));
    }
    const int pixels = axis == 0 ? chart.paint->size().width : chart.paint->size().height;
    const double period = chart.paint->wrap(axis) == SceneMaterial::mirror ? 2 : 1;
    repeats = chart.paint->wrap(axis) != SceneMaterial::clamp && high - low > period + 1e-4;
    if (repeats) {
      // A small picture is repeated within its square too, which saves cuts.
      length = period * std::clamp(std::floor(tile_side / (period * pixels * detail)), 1.0,
                                   std::ceil(std::max(widest, 1.0)));
    } else {
      start = std::floor(low * pixels + 1e-3) / pixels;
      length = std::max(std::ceil(high * pixels - 1e-3) / pixels - start, 1.0 / pixels);
    }
    texels = length * pixels * detail;
    squares = static_cast<int>(std::clamp(std::ceil(texels / tile_side - 1e-6), 1.0, 1e4));
  }

  double step() const { return length / squares; }
};

/// A square's side: the least power of two that holds this many texels.
int side_for(double texels) {
  return static_cast<int>(std::bit_ceil(
      static_cast<unsigned>(std::clamp<double>(std::ceil(texels - 1e-6), swatch_side, tile_side))));
}

/// One try at a given detail. Squares of texels are made for the faces, and equal ones are shared.
class Fitter {
 public:
  Fitter(double detail, int tiles, const std::function<u8(Rgb)>& index_of, const Palette& palette)
      : room_(tiles * tile_side * tile_side), index_of_(index_of), palette_(palette) {
    out_.detail = detail;
  }

  /// These return false once it cannot fit.
  bool add_chart(const Chart& chart) {
    const std::array spans{Span(chart, 0, out_.detail), Span(chart, 1, out_.detail)};
    const int side = side_for(std::max(spans[0].texels, spans[1].texels));
    std::map<std::pair<int, int>, int> squares;
    const auto take = [&](SceneTriangle piece, int column, int row) {
      const auto within = [&](int n, const Span& span) { return span.repeats ? modulo(n, span.squares) : n; };
      const std::pair place(within(column, spans[0]), within(row, spans[1]));
      if (!squares.contains(place)) {
        const Uv texel{spans[0].step() / side, spans[1].step() / side};
        squares[place] = add_square(side, [&](int x, int y) {
          const Uv centre{spans[0].start + (place.first * side + x + 0.5) * texel[0],
                          spans[1].start + (place.second * side + y + 0.5) * texel[1]};
          return chart.paint->mean(centre, {texel[0], 0}, {0, texel[1]}, chart.tint);
        });
      }
      // Just inside, so that no corner counts as the next square's.
      for (auto& corner : piece.corners) {
        for (double& value : corner.uv) value = std::clamp(value * side, 1.0 / 32, side - 1.0 / 32);
      }
      return add_face(std::move(piece), *chart.paint, squares[place]);
    };
    for (SceneTriangle triangle : chart.triangles) {
      for (auto& corner : triangle.corners) {
        for (int axis = 0; axis < 2; ++axis) {
          const Span& span = spans[axis];
          const double at = (corner.uv[axis] - span.start) / span.step();
          corner.uv[axis] = span.repeats ? at : std::clamp(at, 0.0, span.squares - 1.0 / 512);
        }
      }
      if (!cut_at_whole_numbers(triangle, take)) return false;
    }
    return true;
  }

  /// A face with a square of its own, of which it shows the upper left half.
  bool add_single(SceneTriangle triangle, const Paint& paint, bool flat) {
    const SceneTriangle::Corner a = triangle.corners[0], b = triangle.corners[1], c = triangle.corners[2];
    const Uv across{b.uv[0] - a.uv[0], b.uv[1] - a.uv[1]}, down{c.uv[0] - a.uv[0], c.uv[1] - a.uv[1]};
    const double pixels =
        std::max({std::abs(across[0]) * paint.size().width, std::abs(across[1]) * paint.size().height,
                  std::abs(down[0]) * paint.size().width, std::abs(down[1]) * paint.size().height});
    const bool is_plain = pixels == 0 && a.colour == b.colour && a.colour == c.colour;
    out_.flattened += flat && !is_plain ? 1 : 0;
    flat = flat || is_plain;
    const int side = flat ? swatch_side : side_for(std::max<double>(pixels, gradient_side) * out_.detail);
    const int square = add_square(side, [&](int x, int y) {
      const double step = flat ? 0.5 : 1.0 / (side - 1), s = flat ? 1.0 / 3 : x * step,
                   t = flat ? 1.0 / 3 : y * step;
      const SceneTriangle::Corner at =
          corner_between(a, corner_between(b, c, s + t > 0 ? t / (s + t) : 0), std::min(s + t, 1.0));
      return paint.mean(at.uv, {across[0] * step, across[1] * step}, {down[0] * step, down[1] * step},
                        at.colour);
    });
    const double near = flat ? 1 : 0.5, far = side - near;
    triangle.corners[0].uv = {near, near};
    triangle.corners[1].uv = {far, near};
    triangle.corners[2].uv = {near, far};
    return add_face(std::move(triangle), paint, square);
  }

  /// Squares whose sides are powers of two, laid largest first along a Z curve, leave no gaps.
  FittedMesh finish() && {
    std::vector<std::pair<const IndexImage*, int>> order;
    order.reserve(squares_.size());
    for (int i = 0; i < count_of(squares_); ++i) order.emplace_back(&squares_[i], i);
    std::ranges::stable_sort(order, std::greater(), [](auto& entry) { return entry.first->width; });
    std::vector<std::array<int, 3>> places(squares_.size());
    int used = 0;
    for (const auto& [square, number] : order) {
      int x = 0, y = 0;
      for (int bit = 0; 1 << bit < tile_side; ++bit) {
        x |= (used >> 2 * bit & 1) << bit;
        y |= (used >> (2 * bit + 1) & 1) << bit;
      }
      if (x + y == 0) out_.tiles.emplace_back(tile_side, tile_side);
      out_.tiles.back().paste(*square, x, y);
      places[number] = {x, y, count_of(out_.tiles) - 1};
      used += count_of(square->pixels);
    }
    for (auto& [triangle, number] : out_.triangles) {
      const std::array<int, 3>& place = places[number];
      for (auto& corner : triangle.corners) corner.uv = {corner.uv[0] + place[0], corner.uv[1] + place[1]};
      number = place[2];
    }
    out_.colour_error /= std::max(1, coloured_);
    return std::move(out_);
  }

 private:
  int add_square(int side, const std::function<std::optional<Rgb>(int x, int y)>& colour_at) {
    IndexImage square(side, side);
    for (int i = 0; i < side * side; ++i) {
      const std::optional<Rgb> colour = colour_at(i % side, i / side);
      if (!colour) continue;
      const Rgb got = palette_[square.pixels[i] = index_of_(*colour)];
      out_.colour_error +=
          (std::abs(got.r - colour->r) + std::abs(got.g - colour->g) + std::abs(got.b - colour->b)) / 3.0;
      ++coloured_;
    }
    const auto [entry, is_new] =
        numbers_.try_emplace(std::string(as_text(square.pixels)), count_of(squares_));
    if (is_new) {
      room_ -= side * side;
      squares_.push_back(std::move(square));
    }
    return entry->second;
  }

  bool add_face(SceneTriangle triangle, const Paint& paint, int square) {
    triangle.material = paint.game_material();
    triangle.has_uvs = true;
    triangle.uv_step = {};
    out_.triangles.emplace_back(std::move(triangle), square);
    return room_ >= 0 && count_of(out_.triangles) <= most_fitted_faces;
  }

  int room_, coloured_ = 0;  ///< Texels.
  const std::function<u8(Rgb)>& index_of_;
  const Palette& palette_;
  std::vector<IndexImage> squares_;
  std::map<std::string, int> numbers_;
  FittedMesh out_;
};

}  // namespace

const SceneMaterial& PaintedMesh::material_of(const SceneTriangle& triangle) const {
  static const SceneMaterial unpainted{.colour = {0.6, 0.6, 0.6, 1}}, white;
  const bool is_white = std::ranges::all_of(triangle.corners, [](auto& corner) {
    return corner.colour == Tint{1, 1, 1, 1};
  });
  return triangle.material_number >= 0 ? materials[triangle.material_number] : is_white ? unpainted : white;
}

FittedMesh fit_to_tiles(const PaintedMesh& mesh, int tiles, const Palette& palette, const IndexSet& allowed) {
  if (count_of(mesh.triangles) > most_fitted_faces)
    fail("expected at most {} faces, found {} triangles; simplify the mesh", most_fitted_faces,
         mesh.triangles.size());
  std::map<const SceneMaterial*, Paint> paints;
  std::vector<Chart> charts;
  std::vector<std::pair<SceneTriangle, const Paint*>> singles;
  int largest = gradient_side;
  for (SceneTriangle triangle : mesh.triangles) {
    const SceneMaterial& material = mesh.material_of(triangle);
    const auto picture = mesh.pictures.find(material.image);
    const Paint& paint =
        paints.try_emplace(&material, material, picture != mesh.pictures.end() ? &picture->second : nullptr)
            .first->second;
    largest = std::max({largest, paint.size().width, paint.size().height});
    for (auto& corner : triangle.corners) {
      for (double& value : corner.uv) value = std::abs(value) < farthest_uv ? value : 0;
      for (double& value : corner.colour) value = saturate(value);
    }
    const Tint tint = triangle.corners[0].colour;
    auto chart = std::ranges::find_if(
        charts, [&](const Chart& other) { return other.paint == &paint && other.tint == tint; });
    const bool shares = paint.size().width > 0 && triangle.has_uvs && tint == triangle.corners[1].colour &&
                        tint == triangle.corners[2].colour;
    if (shares && chart == charts.end() && count_of(charts) < atlas_tiles)
      chart = charts.insert(chart, {&paint, tint});
    if (shares && chart != charts.end()) {
      chart->triangles.push_back(std::move(triangle));
    } else {
      singles.emplace_back(std::move(triangle), &paint);
    }
  }

  std::unordered_map<u32, u8> nearest;
  const std::function<u8(Rgb)> index_of = [&](Rgb colour) {
    const auto [entry, is_new] = nearest.try_emplace(colour.r << 16 | colour.g << 8 | colour.b);
    return is_new ? entry->second = nearest_index(palette, colour, allowed) : entry->second;
  };
  // Steps of a fourth root of two, so that exact halves are tried. The faces with squares of their own are
  // made flat before they would cost a picture all of its detail.
  constexpr double steps[] = {1, 0.84, 0.707, 0.594};
  for (const bool flat : {false, true}) {
    for (int n = 0; largest >> n / 4 >= (flat ? 1 : 2); ++n) {
      Fitter fitter(steps[n % 4] / (1 << n / 4), tiles, index_of, palette);
      if (std::ranges::all_of(
              singles, [&](auto& single) { return fitter.add_single(single.first, *single.second, flat); }) &&
          std::ranges::all_of(charts, [&](const Chart& chart) { return fitter.add_chart(chart); }))
        return std::move(fitter).finish();
    }
  }
  Fitter fitter(1.0 / largest, tiles, index_of, palette);
  for (const auto& [triangle, paint] : singles) fitter.add_single(triangle, *paint, true);
  for (const Chart& chart : charts) {
    for (const SceneTriangle& triangle : chart.triangles) fitter.add_single(triangle, *chart.paint, true);
  }
  return std::move(fitter).finish();
}

}  // namespace popt
