// `d3d_band_plain` in passes over blocks of a row, which the compiler vectorises. Each value comes from the
// same operations in the same order, so the two give the same pixels.
#include "lib/sky/d3d_mesh.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

namespace popt {
namespace {

constexpr int band_block = 64;
template <class T>
using Lanes = std::array<T, band_block>;

/// Two neighbours along one axis of a texture, and how far each sample is from the first to the second.
struct Neighbours {
  Lanes<int> first, second;
  Lanes<float> amount;
};

struct ColourLanes {
  Lanes<float> r, g, b;
};

/// What varies over one triangle of the mesh, at its corners.
struct MeshCorners {
  int triangle;
  std::array<double, 3> strength;
  std::array<std::array<std::array<double, 3>, 2>, 2> texels;  ///< By layer and axis.
};

inline void locate_wrapped(const std::array<Lanes<double>, 3>& weights, std::array<double, 3> texels,
                           int size, Neighbours& out) {
  for (int i = 0; i < band_block; ++i) {
    const double sum = weights[0][i] * texels[0] + weights[1][i] * texels[1] + weights[2][i] * texels[2];
    double position = sum / mesh_texels_a_tile * size - 0.5;
    position -= std::floor(position / size) * size;
    position = position > 0 ? position : 0;
    position = position < size ? position : size;
    const int first = std::min(static_cast<int>(position), size - 1);
    out.first[i] = first;
    out.second[i] = first + 1 < size ? first + 1 : 0;
    out.amount[i] = static_cast<float>(position - first);
  }
}

inline float level_of(u32 texel, int channel) {
  const auto level = static_cast<float>(static_cast<int>(texel >> (8 * channel) & 255));
  return channel < 3 ? level * static_cast<float>(1.0 / 255) : level / 255;
}

inline float mix_levels(float from, float to, float amount) { return from + (to - from) * amount; }

inline void blend_layer(const Image<Rgba>& texture, const Neighbours& x, const Neighbours& y,
                        const Lanes<double>& strength, ColourLanes& colours) {
  std::array<Lanes<u32>, 4> texels;
  for (int i = 0; i < band_block; ++i) {
    const Rgba *upper = texture.row(y.first[i]), *lower = texture.row(y.second[i]);
    texels[0][i] = std::bit_cast<u32>(upper[x.first[i]]);
    texels[1][i] = std::bit_cast<u32>(upper[x.second[i]]);
    texels[2][i] = std::bit_cast<u32>(lower[x.first[i]]);
    texels[3][i] = std::bit_cast<u32>(lower[x.second[i]]);
  }
  for (int i = 0; i < band_block; ++i) {
    const auto cloud = [&](int channel) {
      const auto along = [&](int n) {
        return mix_levels(level_of(texels[n][i], channel), level_of(texels[n + 1][i], channel), x.amount[i]);
      };
      return mix_levels(along(0), along(2), y.amount[i]);
    };
    const auto cover = static_cast<float>(cloud(3) * strength[i]);
    colours.r[i] = mix_levels(colours.r[i], cloud(0), cover);
    colours.g[i] = mix_levels(colours.g[i], cloud(1), cover);
    colours.b[i] = mix_levels(colours.b[i], cloud(2), cover);
  }
}

/// A row of the band, and what lies behind its clouds: between two rows of the backdrop, stretched to its
/// width.
struct BandRow {
  const CloudSky* sky;
  const double* mesh_x;
  double mesh_y;
  std::array<const float*, 3> upper, lower;  ///< By channel.
  float to_lower;
  Rgb* pixels;
};

/// It works out a whole block, so the tables go on past the row's end, and keeps `count` pixels.
void paint_band_block(const BandRow* band_row, const MeshCorners* corners, int left, int count) {
  const BandRow row = *band_row;
  const MeshCorners mesh = *corners;
  std::array<Lanes<double>, 3> weights;
  Lanes<double> strength;
  ColourLanes colours;
  for (int i = 0; i < band_block; ++i) {
    const auto [a, b, c] = mesh_weights(mesh.triangle, row.mesh_x[left + i], row.mesh_y);
    weights[0][i] = a;
    weights[1][i] = b;
    weights[2][i] = c;
    strength[i] = (a * mesh.strength[0] + b * mesh.strength[1] + c * mesh.strength[2]) / 255;
  }
  for (int i = 0, x = left; i < band_block; ++i, ++x) {
    colours.r[i] = mix_levels(row.upper[0][x], row.lower[0][x], row.to_lower);
    colours.g[i] = mix_levels(row.upper[1][x], row.lower[1][x], row.to_lower);
    colours.b[i] = mix_levels(row.upper[2][x], row.lower[2][x], row.to_lower);
  }
  for (std::size_t layer = 0; layer < row.sky->layers().size(); ++layer) {
    const Image<Rgba>& texture = row.sky->layers()[layer].texture;
    Neighbours x, y;
    locate_wrapped(weights, mesh.texels[layer][0], texture.width, x);
    locate_wrapped(weights, mesh.texels[layer][1], texture.height, y);
    blend_layer(texture, x, y, strength, colours);
  }
  const auto byte_of = [](float level) {
    level = level > 0 ? level : 0;
    level = level < 1 ? level : 1;
    return static_cast<int>(double{level} * 510 + 1) >> 1;
  };
  Lanes<int> packed;
  for (int i = 0; i < band_block; ++i)
    packed[i] = byte_of(colours.r[i]) | byte_of(colours.g[i]) << 8 | byte_of(colours.b[i]) << 16;
  for (int i = 0; i < count; ++i) row.pixels[left + i] = std::bit_cast<Rgba>(packed[i]).rgb();
}

/// As `sample_bilinear` finds them, for the middle of one of `shown` pixels.
struct ClampedNeighbours {
  ClampedNeighbours(int pixel, int shown, int size) {
    const double position = std::clamp<double>((pixel + 0.5) / shown * size - 0.5, 0, size);
    first = std::min(static_cast<int>(position), size - 1);
    second = std::min(first + 1, size - 1);
    amount = static_cast<float>(position - first);
  }

  int first, second;
  float amount;
};

class BandPainter {
 public:
  BandPainter(const CloudSky& sky, const SkyLens& lens, Size size)
      : sky_(sky),
        size_(size),
        meshes_{d3d_mesh_texels(lens, sky.pose, 256), d3d_mesh_texels(lens, sky.pose, 192)} {
    for (int x = 0; x < size.width + band_block; ++x) {
      mesh_x_.push_back(640 * ((x + 0.5) / size.width));
      if (!sky.backdrop().empty() && x < size.width)
        columns_.emplace_back(x, size.width, sky.backdrop().width);
    }
  }

  void paint_rows(int first, int end, Image<Rgb>& band) const {
    StretchedRow upper(mesh_x_.size()), lower(mesh_x_.size());
    for (int y = first; y < end; ++y) {
      const ClampedNeighbours rows(y, size_.height, std::max(1, sky_.backdrop().height));
      if (lower.number == rows.first) std::swap(upper, lower);
      stretch(rows.first, upper);
      stretch(rows.second, lower);
      const BandRow row{
          &sky_,       mesh_x_.data(), 180 * ((y + 0.5) / size_.height), upper.channels(), lower.channels(),
          rows.amount, band.row(y)};
      for (int left = 0, triangle = 0; left < size_.width;) {
        triangle = mesh_triangle_at(mesh_x_[left], row.mesh_y, triangle);
        // A row crosses a triangle in one piece.
        const auto right = static_cast<int>(
            std::partition_point(
                mesh_x_.begin() + left + 1, mesh_x_.begin() + size_.width,
                [&](double x) { return mesh_triangle_at(x, row.mesh_y, triangle) == triangle; }) -
            mesh_x_.begin());
        const MeshCorners corners = corners_of(triangle);
        for (int x = left; x < right; x += band_block)
          vectorised<paint_band_block>(&row, &corners, x, std::min(band_block, right - x));
        left = right;
      }
    }
  }

 private:
  /// Black where there is no backdrop.
  struct StretchedRow {
    explicit StretchedRow(std::size_t width) : r(width), g(width), b(width) {}
    std::array<const float*, 3> channels() const { return {r.data(), g.data(), b.data()}; }

    int number = -1;
    std::vector<float> r, g, b;
  };

  void stretch(int number, StretchedRow& row) const {
    if (std::exchange(row.number, number) == number) return;
    for (std::size_t x = 0; x < columns_.size(); ++x) {
      const auto texel = [&](int column) { return to_colour(sky_.backdrop().at(column, number).rgb()); };
      const Colour colour = mix(texel(columns_[x].first), texel(columns_[x].second), columns_[x].amount);
      row.r[x] = colour.r;
      row.g[x] = colour.g;
      row.b[x] = colour.b;
    }
  }

  MeshCorners corners_of(int triangle) const {
    MeshCorners corners{triangle};
    for (int i = 0; i < 3; ++i) {
      const int point = sky_mesh_triangles[triangle][i];
      corners.strength[i] = cloud_strength_at(point, sky_.backdrop().empty());
      for (int k = 0; k < 4; ++k) corners.texels[k / 2][k % 2][i] = meshes_[k / 2][point][k % 2];
    }
    return corners;
  }

  const CloudSky& sky_;
  Size size_;
  std::array<std::vector<std::array<i32, 2>>, 2> meshes_;
  std::vector<double> mesh_x_;
  std::vector<ClampedNeighbours> columns_;
};

}  // namespace

Image<Rgb> d3d_band(const CloudSky& sky, const SkyLens& lens, Size size) {
  Image<Rgb> band(size);
  const BandPainter painter(sky, lens, size);
  parallel_ranges(size.height, 32, [&](int first, int end) { painter.paint_rows(first, end, band); });
  return band;
}

}  // namespace popt
