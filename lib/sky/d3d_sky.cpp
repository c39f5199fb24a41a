#include "lib/sky/d3d_sky.hpp"

#include "formats/png.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

/// On a screen of 640 x 180.
constexpr std::array<std::array<int, 2>, 31> sky_mesh_points{
    {{0, 0},    {70, 0},   {200, 0},   {320, 0},   {440, 0},   {570, 0},   {640, 0},   {200, 30},
     {320, 50}, {440, 30}, {0, 80},    {70, 80},   {200, 80},  {320, 80},  {440, 80},  {570, 80},
     {640, 80}, {0, 120},  {70, 120},  {200, 120}, {320, 120}, {440, 120}, {570, 120}, {640, 120},
     {0, 192},  {70, 180}, {200, 170}, {320, 170}, {440, 170}, {570, 180}, {640, 192}}};
constexpr int sky_mesh_lower_edge = 24;
constexpr std::array<std::array<int, 3>, 42> sky_mesh_triangles{
    {{0, 1, 11},   {0, 10, 11},  {1, 2, 7},    {2, 7, 8},    {2, 3, 8},    {3, 4, 8},    {4, 8, 9},
     {4, 5, 9},    {1, 11, 12},  {1, 7, 12},   {7, 12, 13},  {7, 8, 13},   {8, 9, 13},   {9, 13, 14},
     {5, 9, 14},   {5, 14, 15},  {5, 6, 15},   {6, 15, 16},  {10, 17, 18}, {10, 11, 18}, {11, 18, 19},
     {11, 12, 19}, {12, 19, 20}, {12, 13, 20}, {13, 14, 20}, {14, 20, 21}, {14, 15, 21}, {15, 21, 22},
     {15, 16, 22}, {16, 22, 23}, {17, 24, 25}, {17, 18, 25}, {18, 25, 26}, {18, 19, 26}, {19, 26, 27},
     {19, 20, 27}, {20, 21, 27}, {21, 27, 28}, {21, 22, 28}, {22, 28, 29}, {22, 23, 29}, {23, 29, 30}}};

std::array<double, 3> mesh_weights(int triangle, double x, double y) {
  const auto& [i, j, k] = sky_mesh_triangles[triangle];
  const auto &a = sky_mesh_points[i], &b = sky_mesh_points[j], &c = sky_mesh_points[k];
  const double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const double second = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
  const double third = ((y - a[1]) * (b[0] - a[0]) - (x - a[0]) * (b[1] - a[1])) / area;
  return {1 - second - third, second, third};
}

/// The triangle at a point, or the one above it below the mesh's lower edge. `guess` is tried first.
int mesh_triangle_at(double x, double y, int guess) {
  int right = sky_mesh_lower_edge + 1;
  while (x > sky_mesh_points[right][0]) ++right;
  const auto &a = sky_mesh_points[right - 1], &b = sky_mesh_points[right];
  y = std::min(y, mix<double>(a[1], b[1], (x - a[0]) / (b[0] - a[0])));
  for (int tried = 0; tried < count_of(sky_mesh_triangles); ++tried) {
    const int triangle = (guess + tried) % count_of(sky_mesh_triangles);
    const auto weights = mesh_weights(triangle, x, y);
    if (std::min({weights[0], weights[1], weights[2]}) > -1e-9) return triangle;
  }
  return guess;
}

Image<Rgba> average_down(const Image<Rgba>& image, int factor) {
  if (image.width < factor || image.height < factor) return image;
  Image<Rgba> small(image.width / factor, image.height / factor);
  for (int y = 0; y < small.height; ++y) {
    for (int x = 0; x < small.width; ++x) {
      const auto mean = [&](u8 Rgba::*channel) {
        int sum = factor * factor / 2;
        for (int i = 0; i < factor * factor; ++i)
          sum += image.at(x * factor + i % factor, y * factor + i / factor).*channel;
        return static_cast<u8>(sum / (factor * factor));
      };
      small.at(x, y) = {mean(&Rgba::r), mean(&Rgba::g), mean(&Rgba::b), mean(&Rgba::a)};
    }
  }
  return small;
}

}  // namespace

CloudSky load_d3d_sky(Game& game, const Theme& theme,
                      const std::function<Image<Rgba>(const GameFile&)>& read) {
  const auto part = [&](char letter) {
    return game.find(d3d_sky_file(theme.letter(), letter), theme.near());
  };
  if (part('b') == nullptr) {
    const SkyTexture& texture = theme.sky();
    return {texture, theme.palette()};
  }
  if (part('1') == nullptr || part('2') == nullptr) return CloudSky(read(*part('b')));
  return CloudSky(read(*part('b')), read(*part('1')), read(*part('2')));
}

CloudSky load_d3d_sky(Game& game, const Theme& theme, bool shrunk) {
  return load_d3d_sky(game, theme, [&](const GameFile& file) {
    Image<Rgba> image = game.parse(file, parse_png).to_rgba();
    if (!shrunk) return image;
    if (file.stem().ends_with('b')) return average_down(image, 8);
    const auto four_bits = [](u8 level) { return static_cast<u8>((level >> 4) * 17); };
    return average_down(image, 4).map([&](Rgba c) {
      return Rgba{four_bits(c.r), four_bits(c.g), four_bits(c.b), four_bits(c.a)};
    });
  });
}

std::vector<std::array<i32, 2>> d3d_mesh_texels(const SkyLens& lens, const SkyPose& pose, int depth) {
  std::vector<std::array<i32, 2>> texels;
  for (const auto& point : sky_mesh_points) {
    const int x = point[0], y = point[1] * depth >> 8;
    const auto between = [](i64 p, i64 q, int k) { return p + ((q - p) * (k & 7) >> 3); };
    const auto at = [&](int row, int column, int axis) {
      const auto& offset = lens.offsets[row][std::min(column, SkyLens::columns - 1)];
      return pose.place(i64{offset[0]} << 9, i64{offset[1]} << 9)[axis];
    };
    const auto along = [&](int axis) {
      const auto in_row = [&](int row) {
        return between(at(row, x >> 3, axis), at(row, (x >> 3) + 1, axis), x);
      };
      return static_cast<i32>(between(in_row(y >> 3), in_row((y >> 3) + 1), y));
    };
    texels.push_back({along(0), along(1)});
  }
  return texels;
}

Image<Rgb> d3d_band(const CloudSky& sky, const SkyLens& lens, Size size) {
  Image<Rgb> band(size);
  const std::array meshes{d3d_mesh_texels(lens, sky.pose, 256), d3d_mesh_texels(lens, sky.pose, 192)};
  const bool opaque = sky.backdrop().empty();
  constexpr double tile = 1 << 25;
  parallel_for(size.height, [&](int y) {
    int triangle = 0;
    for (int x = 0; x < size.width; ++x) {
      const double s = (x + 0.5) / size.width, t = (y + 0.5) / size.height;
      triangle = mesh_triangle_at(640 * s, 180 * t, triangle);
      const auto weights = mesh_weights(triangle, 640 * s, 180 * t);
      const auto across = [&](auto value_at) {
        double sum = 0;
        for (int i = 0; i < 3; ++i) sum += weights[i] * value_at(sky_mesh_triangles[triangle][i]);
        return sum;
      };
      // Towards the horizon clouds thin out, and an opaque layer darkens.
      const double strength =
          across([&](int p) { return (45900 - (opaque ? 64 : 160) * sky_mesh_points[p][1]) / 180; }) / 255;
      Colour colour = opaque ? Colour{} : sample_texture(sky.backdrop(), s, t, Edge::clamp).colour;
      for (std::size_t layer = 0; layer < sky.layers().size(); ++layer) {
        const auto position = [&](int axis) {
          return across([&](int p) { return meshes[layer][p][axis]; }) / tile;
        };
        const Texel cloud = sample_texture(sky.layers()[layer].texture, position(0), position(1), Edge::wrap);
        colour = mix(colour, cloud.colour, cloud.alpha * strength);
      }
      band.at(x, y) = to_rgb(colour);
    }
  });
  return band;
}

}  // namespace popt
