#include "exporters/assets/models/face_cutting.hpp"

#include <numeric>

namespace popt {
namespace {

using Outline = std::vector<gltf::SceneTriangle::Corner>;

/// In tiles: a thirtieth of a texel. A corner this near to a cut is not parted from it by a sliver.
constexpr double cut_slack = 1.0 / 1024;

/// The part on one side of a line, where `side` is 1 for above it and -1 for below.
Outline part_beyond(const Outline& outline, int axis, double line, int side) {
  const auto beyond = [&](std::size_t i) {
    const double distance = side * (outline[i].uv[axis] - line);
    return std::abs(distance) < cut_slack ? 0 : distance;
  };
  Outline part;
  for (std::size_t i = 0; i < outline.size(); ++i) {
    const std::size_t next = (i + 1) % outline.size();
    if (beyond(i) >= 0) part.push_back(outline[i]);
    if (beyond(i) * beyond(next) >= 0) continue;
    // Always from the lower end, so that the faces on both sides of an edge get the very same point.
    const auto [low, high] =
        std::minmax(outline[i], outline[next], [&](auto& a, auto& b) { return a.uv[axis] < b.uv[axis]; });
    part.push_back(corner_between(low, high, (line - low.uv[axis]) / (high.uv[axis] - low.uv[axis])));
  }
  return part;
}

/// Gives `take` the part of an outline between each two whole numbers.
bool for_each_strip(const Outline& outline, int axis, const std::function<bool(const Outline&, int)>& take) {
  const auto [low, high] =
      std::ranges::minmax_element(outline, {}, [&](auto& corner) { return corner.uv[axis]; });
  const int first = floor_to_int(low->uv[axis] + cut_slack),
            last = std::max(first, floor_to_int(high->uv[axis] - cut_slack));
  for (int strip = first; strip <= last; ++strip) {
    const Outline part =
        first == last ? outline : part_beyond(part_beyond(outline, axis, strip, 1), axis, strip + 1, -1);
    if (part.size() >= 3 && !take(part, strip)) return false;
  }
  return true;
}

/// For each triangle, a number that it shares with all those that it is joined to.
std::vector<int> joined_parts(std::span<const gltf::SceneTriangle> triangles) {
  std::vector<int> parts(triangles.size());
  std::iota(parts.begin(), parts.end(), 0);
  const auto root = [&](int i) {
    while (parts[i] != i) i = parts[i] = parts[parts[i]];
    return i;
  };
  std::map<std::array<double, 3>, int> first_at;
  for (int i = 0; i < count_of(triangles); ++i) {
    for (const auto& corner : triangles[i].corners) {
      const int other = root(
          first_at.try_emplace({corner.position.x, corner.position.y, corner.position.z}, i).first->second);
      parts[root(i)] = other;
    }
  }
  for (int i = 0; i < count_of(parts); ++i) parts[i] = root(i);
  return parts;
}

}  // namespace

gltf::SceneTriangle::Corner corner_between(const gltf::SceneTriangle::Corner& from,
                                           const gltf::SceneTriangle::Corner& to, double amount) {
  gltf::SceneTriangle::Corner corner = from;
  corner.position = mix(from.position, to.position, amount);
  for (std::size_t i = 0; i < from.uv.size(); ++i) corner.uv[i] = mix(from.uv[i], to.uv[i], amount);
  for (std::size_t i = 0; i < from.colour.size(); ++i)
    corner.colour[i] = mix(from.colour[i], to.colour[i], amount);
  for (std::size_t i = 0; i < from.targets.size(); ++i)
    corner.targets[i] = mix(from.targets[i], to.targets[i], amount);
  return corner;
}

bool cut_at_whole_numbers(const gltf::SceneTriangle& triangle,
                          const std::function<bool(gltf::SceneTriangle, int column, int row)>& take) {
  return for_each_strip({triangle.corners.begin(), triangle.corners.end()}, 0,
                        [&](const Outline& strip, int column) {
                          return for_each_strip(strip, 1, [&](const Outline& square, int row) {
                            for (std::size_t i = 2; i < square.size(); ++i) {
                              gltf::SceneTriangle piece = triangle;
                              piece.corners = {square[0], square[i - 1], square[i]};
                              for (auto& corner : piece.corners)
                                corner.uv = {saturate(corner.uv[0] - column), saturate(corner.uv[1] - row)};
                              if (!take(std::move(piece), column, row)) return false;
                            }
                            return true;
                          });
                        });
}

std::vector<gltf::SceneTriangle> visible_backs(std::span<const gltf::SceneTriangle> triangles,
                                               std::span<const gltf::SceneMaterial> materials) {
  // The faces of a closed part cancel out. Blender gives every material two sides unless it is told not to.
  constexpr double least_openness = 0.2;
  const std::vector<int> parts = joined_parts(triangles);
  std::map<int, std::pair<Vec3, double>> areas;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const auto& [a, b, c] = triangles[i].corners;
    const Vec3 area = cross(b.position - a.position, c.position - a.position);
    auto& [directed, whole] = areas[parts[i]];
    directed = directed + area;
    whole += length(area);
  }
  std::vector<gltf::SceneTriangle> backs;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const int number = triangles[i].material_number;
    if (number < 0 || !materials[number].double_sided) continue;
    const auto& [directed, whole] = areas[parts[i]];
    if (length(directed) <= least_openness * whole && materials[number].alpha_mode == "OPAQUE") continue;
    backs.push_back(triangles[i]);
    std::swap(backs.back().corners[1], backs.back().corners[2]);
  }
  return backs;
}

}  // namespace popt
