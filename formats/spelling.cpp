// Suggestions for mistyped names. They are declared with the other text functions.
#include <numeric>
#include <tuple>

#include "formats/text.hpp"

namespace popt {
namespace {

/// How many characters must be added, dropped, changed or swapped with their neighbour.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before = std::exchange(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], before[j - 2] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_name(std::string_view typed, const std::vector<std::string>& names) {
  constexpr std::size_t longest_name = 128;
  const std::string wanted = lower_case(typed.substr(0, longest_name));
  std::size_t least = std::max<std::size_t>(1, (wanted.size() + 1) / 3) + 1;
  std::string nearest, containing;
  for (const std::string& name : names) {
    const std::string known = lower_case(name.substr(0, longest_name));
    const std::size_t distance = edit_distance(wanted, known);
    if (distance < least && distance < known.size()) std::tie(least, nearest) = std::pair(distance, name);
    const bool contains = wanted.size() >= 4 && known.find(wanted) != std::string::npos;
    if (contains && (containing.empty() || name.size() < containing.size())) containing = name;
  }
  return nearest.empty() ? containing : nearest;
}

std::string suggestion(std::string_view typed, const std::vector<std::string>& names) {
  const std::string nearest = nearest_name(typed, names);
  return nearest.empty() ? "" : fmt::format("; did you mean {}?", nearest);
}

}  // namespace popt
