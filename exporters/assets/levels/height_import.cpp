// A height.png's way back. It is declared with the level's other imports.
#include "exporters/assets/levels/level_import.hpp"
#include "lib/support/maths.hpp"

namespace popt {
namespace {

constexpr int highest_stored_height = 32767;

struct HeightMap {
  Grid<int> levels;
  int tinted = 0;  ///< Pixels that are coloured or see-through.
};

HeightMap read_levels(const Picture& picture, Cell roll, bool deep) {
  const Image<Rgba> colours = picture.to_rgba();
  HeightMap map;
  for_each_cell([&](Cell cell) {
    const int row = map_side - 1 - cell.z, channels = picture.type == PixelType::grey16 ? 1 : 3;
    const Rgba c = colours.at(cell.x, row);
    map.tinted += c.a != 255 || std::max({c.r, c.g, c.b}) - std::min({c.r, c.g, c.b}) > 2 ? 1 : 0;
    const u8* pixel = &picture.data[(row * map_side + cell.x) * bytes_per_pixel(picture.type)];
    int sum = channels / 2 + (deep ? 0 : c.r + c.g + c.b);
    for (int i = 0; deep && i < channels; ++i) sum += pixel[2 * i] << 8 | pixel[2 * i + 1];
    map.levels[cell + -roll] = sum / channels;
  });
  return map;
}

/// Whether a paint program has cut the exported 16 bits down to 8, which leaves nothing of the hills.
bool is_crushed(const Grid<int>& levels, const Grid<i16>& before) {
  int hills = 0, crushed = 0;
  for_each_cell([&](Cell cell) {
    if (before[cell] < 64) return;
    ++hills;
    crushed += std::abs(257 * levels[cell] - before[cell]) <= 257 ? 1 : 0;
  });
  // A new map is mostly sea as well, but its land is not all but black.
  const auto lit = std::ranges::count_if(levels.values, [](int level) { return level > 8; });
  return hills > 0 && 10 * crushed > 9 * hills && 4 * lit < hills;
}

}  // namespace

Grid<i16> import_heights(const Picture& picture, Cell roll, const Grid<i16>& before) {
  return import_height_map(picture, roll, before, usual_height_scale, nullptr);
}

Grid<i16> import_height_map(const Picture& picture, Cell roll, const Grid<i16>& before, double scale,
                            JsonAudit* audit) {
  if (picture.size != Size{map_side, map_side})
    fail("expected {0}x{0} pixels, found {1}x{2}", map_side, picture.size.width, picture.size.height);
  const bool deep = picture.type == PixelType::grey16 || picture.type == PixelType::rgba16;
  const HeightMap map = read_levels(picture, roll, deep);
  if (!deep && is_crushed(map.levels, before)) {
    fail(
        "expected 16 bits a channel, found the exported heights cut down to 8, which flattens them; edit and "
        "save "
        "it as 16-bit grey");
  }
  Grid<i16> heights = before;
  std::string first;
  int refused = 0;
  for_each_cell([&](Cell cell) {
    const int height = deep ? map.levels[cell] : round_to_int(map.levels[cell] * scale);
    if (height <= highest_stored_height) {
      heights[cell] = static_cast<i16>(height);
    } else if (static_cast<i16>(height) != before[cell] && refused++ == 0) {
      const Cell at = (cell + roll).wrapped();
      first =
          fmt::format("pixel {}, {}: expected a height of at most {} (real levels stay below 2000), found {}",
                      at.x, map_side - 1 - at.z, highest_stored_height, height);
    }
  });
  if (audit == nullptr && refused > 0) throw Error(first);
  if (refused > 0) audit->errors.push_back(fmt::format("{} (pixels left as they were: {})", first, refused));
  if (audit != nullptr && map.tinted > 0)
    audit->warnings.push_back(
        fmt::format("{} pixels are coloured or see-through; only their brightness counts", map.tinted));
  return heights;
}

}  // namespace popt
