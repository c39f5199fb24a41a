#include "lib/support/fixed.hpp"

#include "lib/support/maths.hpp"

namespace popt {
namespace {

using MatrixRow = std::array<i32, 3>;
constexpr int matrix_one = 16384;

i32 row_product(const MatrixRow& a, const MatrixRow& b) {
  return static_cast<i32>((i64{a[0]} * b[0] + i64{a[1]} * b[1] + i64{a[2]} * b[2]) >> 14);
}

MatrixRow unit_row(MatrixRow v) {
  const i64 size = integer_sqrt(i64{v[0]} * v[0] + i64{v[1]} * v[1] + i64{v[2]} * v[2]);
  for (i32& part : v) part = static_cast<i32>(i64{part} * matrix_one / size);
  return v;
}

MatrixRow cross_rows(const MatrixRow& a, const MatrixRow& b) {
  return {(a[1] * b[2] - a[2] * b[1]) >> 14, (a[2] * b[0] - a[0] * b[2]) >> 14,
          (a[0] * b[1] - a[1] * b[0]) >> 14};
}

void turn_about_row(Matrix& matrix, int axis, Angle angle) {
  const MatrixRow n = matrix[axis];
  const int s = sine(angle) >> 2, c = cosine(angle) >> 2;
  Matrix rotation{};
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3, square = n[i] * n[i] >> 14, twist = s * n[(i + 2) % 3] >> 14;
    const int shear = (n[i] * n[j] >> 14) * (matrix_one - c) >> 14;
    rotation[i][i] = square + ((matrix_one - square) * c >> 14);
    rotation[i][j] = shear - twist;
    rotation[j][i] = shear + twist;
  }
  for (int k = 0; k < 3; ++k) {
    if (k == axis) continue;
    const MatrixRow row = matrix[k];
    matrix[k] = {row_product(rotation[0], row), row_product(rotation[1], row), row_product(rotation[2], row)};
  }
  matrix[2] = unit_row(matrix[2]);
  matrix[1] = unit_row(cross_rows(matrix[2], matrix[0]));
  matrix[0] = unit_row(cross_rows(matrix[1], matrix[2]));
}

}  // namespace

int sine(Angle angle) {
  static const auto table = [] {
    std::array<i32, Angle::turn> values{};
    for (int i = 0; i < Angle::turn; ++i)
      values[i] = static_cast<i32>(65536 * exact::sin_turns(i / double{Angle::turn}));
    return values;
  }();
  return table[angle.wrapped()];
}

Angle arctangent(i64 y, i64 x) {
  const i64 across = std::abs(x), up = std::abs(y);
  if (across == 0 && up == 0) return {};
  const i64 ratio = 256 * std::min(across, up) / std::max(across, up);
  int units =
      ratio == 256 ? 256 : static_cast<int>(exact::atan2(static_cast<double>(ratio), 256) * 1024 / pi);
  if (up > across) units = 512 - units;
  if (x < 0) units = 1024 - units;
  return {Angle{y < 0 ? -units : units}.wrapped()};
}

Angle angle_from_degrees(double degrees) {
  return {Angle{round_to_int(std::fmod(degrees, 360) * Angle::turn / 360)}.wrapped()};
}

i64 integer_sqrt(i64 value) {
  auto root = static_cast<i64>(std::sqrt(static_cast<double>(value)));
  while (root * root > value) --root;
  return root;
}

Matrix camera_matrix(Angle heading, Angle pitch) {
  Matrix matrix{{{matrix_one, 0, 0}, {0, matrix_one, 0}, {0, 0, matrix_one}}};
  turn_about_row(matrix, 1, heading);
  turn_about_row(matrix, 0, -pitch);
  return matrix;
}

RenderPoint transform(const Matrix& matrix, RenderPoint point) {
  const MatrixRow p{point.x, point.y, point.z};
  // The game leaves height out of x, though the matrix's entry is not always 0.
  return {row_product(matrix[0], {point.x, 0, point.z}), row_product(matrix[1], p),
          row_product(matrix[2], p)};
}

RenderPoint turn_by_heading(RenderPoint point, Angle heading) {
  const int s = sine(heading) >> 2, c = cosine(heading) >> 2;
  const MatrixRow p{point.x, 0, point.z};
  return {row_product({c, 0, s}, p), point.y, row_product({-s, 0, c}, p)};
}

}  // namespace popt
