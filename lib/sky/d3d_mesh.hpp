#pragma once

#include "lib/sky/d3d_sky.hpp"

/// The mesh of the Direct3D sky, on a screen of 640 x 180.
namespace popt {

inline constexpr std::array<std::array<int, 2>, 31> sky_mesh_points{
    {{0, 0},    {70, 0},   {200, 0},   {320, 0},   {440, 0},   {570, 0},   {640, 0},   {200, 30},
     {320, 50}, {440, 30}, {0, 80},    {70, 80},   {200, 80},  {320, 80},  {440, 80},  {570, 80},
     {640, 80}, {0, 120},  {70, 120},  {200, 120}, {320, 120}, {440, 120}, {570, 120}, {640, 120},
     {0, 192},  {70, 180}, {200, 170}, {320, 170}, {440, 170}, {570, 180}, {640, 192}}};
constexpr int sky_mesh_lower_edge = 24;
inline constexpr std::array<std::array<int, 3>, 42> sky_mesh_triangles{
    {{0, 1, 11},   {0, 10, 11},  {1, 2, 7},    {2, 7, 8},    {2, 3, 8},    {3, 4, 8},    {4, 8, 9},
     {4, 5, 9},    {1, 11, 12},  {1, 7, 12},   {7, 12, 13},  {7, 8, 13},   {8, 9, 13},   {9, 13, 14},
     {5, 9, 14},   {5, 14, 15},  {5, 6, 15},   {6, 15, 16},  {10, 17, 18}, {10, 11, 18}, {11, 18, 19},
     {11, 12, 19}, {12, 19, 20}, {12, 13, 20}, {13, 14, 20}, {14, 20, 21}, {14, 15, 21}, {15, 21, 22},
     {15, 16, 22}, {16, 22, 23}, {17, 24, 25}, {17, 18, 25}, {18, 25, 26}, {18, 19, 26}, {19, 26, 27},
     {19, 20, 27}, {20, 21, 27}, {21, 27, 28}, {21, 22, 28}, {22, 28, 29}, {22, 23, 29}, {23, 29, 30}}};

/// How much a point belongs to each corner of a triangle.
inline std::array<double, 3> mesh_weights(int triangle, double x, double y) {
  const auto& [i, j, k] = sky_mesh_triangles[triangle];
  const auto &a = sky_mesh_points[i], &b = sky_mesh_points[j], &c = sky_mesh_points[k];
  const double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  const double second = ((x - a[0]) * (c[1] - a[1]) - (y - a[1]) * (c[0] - a[0])) / area;
  const double third = ((y - a[1]) * (b[0] - a[0]) - (x - a[0]) * (b[1] - a[1])) / area;
  return {1 - second - third, second, third};
}

/// The triangle at a point, or the one above it below the mesh's lower edge. `guess` is tried first.
int mesh_triangle_at(double x, double y, int guess);

/// Towards the horizon clouds thin out, and an opaque layer darkens. From 0 to 255.
inline int cloud_strength_at(int point, bool opaque) {
  return (45900 - (opaque ? 64 : 160) * sky_mesh_points[point][1]) / 180;
}

/// `d3d_mesh_texels` in tiles.
constexpr double mesh_texels_a_tile = 1 << 25;

/// `d3d_band`, a pixel at a time.
Image<Rgb> d3d_band_plain(const CloudSky& sky, const SkyLens& lens, Size size);

}  // namespace popt
