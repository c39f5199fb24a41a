#include "lib/render/visible_cells.hpp"

#include "lib/support/fixed.hpp"

namespace popt {
namespace {

constexpr int span_table_middle = 110;

struct CellSpan {
  int low = 0, high = 0;
  bool used = false;
};
using SpanTable = std::array<CellSpan, 222>;

std::vector<Cell> walk_spans(const SpanTable& table) {
  std::vector<Cell> cells;
  int row = 0;
  while (row < count_of(table) && !table[row].used) ++row;
  for (; row < count_of(table) && table[row].used; ++row) {
    for (int column = table[row].low; column < table[row].high; ++column) {
      cells.push_back({column - span_table_middle, row - span_table_middle - 1});
    }
  }
  return cells;
}

void trace_span_edge(SpanTable& table, Cell from, Cell to) {
  if (from.z == to.z) {
    table[from.z] = {std::min(from.x, to.x), std::max(from.x, to.x), true};
    return;
  }
  const int rows = std::abs(to.z - from.z), step = (to.x - from.x) * 256 / rows;
  for (int j = 0; j <= rows; ++j) {
    CellSpan& span = table[from.z + (to.z > from.z ? j : -j)];
    const int column = from.x + j * step / 256;
    span = span.used ? CellSpan{std::min(span.low, column), std::max(span.high, column), true}
                     : CellSpan{column, column, true};
  }
}

}  // namespace

std::vector<Cell> cells_in_circle(int diameter) {
  SpanTable table{};
  const int radius = std::clamp(diameter >> 1, 0, span_table_middle);
  for (int y = 1 - radius; y < radius; ++y) {
    const auto half = static_cast<int>(integer_sqrt(radius * radius - y * y));
    if (half >= 3) table[span_table_middle + y] = {span_table_middle - half, span_table_middle + half, true};
  }
  table[span_table_middle - radius] = table[span_table_middle + 1 - radius];
  return walk_spans(table);
}

std::vector<Cell> cells_in_quad(Size screen, Angle heading) {
  std::pair<Cell, Cell> right_side{{10, -16}, {16, 39}};
  if (screen == Size{800, 600}) right_side = {{14, -16}, {25, 44}};
  if (screen == Size{1024, 768}) right_side = {{16, -18}, {30, 49}};
  if (screen == Size{1280, 1024}) right_side = {{18, -20}, {32, 54}};
  const auto [near, far] = right_side;
  std::array<Cell, 4> corners{{{-near.x, near.z}, near, far, {-far.x, far.z}}};
  const int s = sine(-heading), c = cosine(-heading);
  for (Cell& corner : corners) {
    corner = {std::clamp(span_table_middle + ((c * corner.x - s * corner.z) >> 16), 1, 220),
              std::clamp(span_table_middle + ((s * corner.x + c * corner.z) >> 16), 1, 220)};
  }
  SpanTable table{};
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 2}, {2, 3}, {0, 3}})
    trace_span_edge(table, corners[from], corners[to]);
  return walk_spans(table);
}

}  // namespace popt
