#include "lib/sky/d3d_mesh.hpp"

namespace popt {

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

Image<Rgb> d3d_band_plain(const CloudSky& sky, const SkyLens& lens, Size size) {
  Image<Rgb> band(size);
  const std::array meshes{d3d_mesh_texels(lens, sky.pose, 256), d3d_mesh_texels(lens, sky.pose, 192)};
  const bool opaque = sky.backdrop().empty();
  for (int y = 0; y < size.height; ++y) {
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
      const double strength = across([&](int p) { return cloud_strength_at(p, opaque); }) / 255;
      Colour colour = opaque ? Colour{} : sample_texture(sky.backdrop(), s, t, Edge::clamp).colour;
      for (std::size_t layer = 0; layer < sky.layers().size(); ++layer) {
        const auto position = [&](int axis) {
          return across([&](int p) { return meshes[layer][p][axis]; }) / mesh_texels_a_tile;
        };
        const Texel cloud = sample_texture(sky.layers()[layer].texture, position(0), position(1), Edge::wrap);
        colour = mix(colour, cloud.colour, cloud.alpha * strength);
      }
      band.at(x, y) = to_rgb(colour);
    }
  }
  return band;
}

}  // namespace popt
