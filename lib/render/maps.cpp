#include "lib/render/maps.hpp"

#include "lib/support/parallel.hpp"
#include "lib/support/vectors.hpp"

namespace popt {
namespace {

constexpr double planet_reach = 40;  ///< Cells.

int planet_radius(Size size) { return std::max(1, 4 * size.height / 10); }

struct MapMark {
  WorldPosition position;
  u8 colour;
  int size;  ///< Pixels of the minimap.
};

/// In drawing order, so that people show over buildings.
std::vector<MapMark> map_marks(const Stage& stage, const Palette& palette) {
  const auto tribe_colour = [&](int tribe, bool is_person) {
    constexpr std::array<u8, 4> people{223, 246, 239, 229}, buildings{218, 242, 236, 226};
    constexpr std::array<Rgb, 4> added_tribes{{{0, 230, 230}, {240, 70, 220}, {50, 50, 50}, {255, 140, 20}}};
    if (tribe < 4) return (is_person ? people : buildings)[tribe];
    return nearest_index(palette, to_rgb(to_colour(added_tribes[tribe - 4]) * (is_person ? 1 : 0.6)),
                         index_range(128, 254));
  };
  std::vector<MapMark> marks;
  for (const ThingType type : {ThingType::building, ThingType::general, ThingType::person}) {
    for (const Thing& thing : stage.things) {
      if (thing.type != type || stage.hidden[thing.position.cell()] != 0) continue;
      if (thing.is(ThingType::person, models::wildman)) {
        marks.push_back({thing.position, 191, 1});
      } else if (thing.is(ThingType::general, models::discovery)) {
        marks.push_back({thing.position, 172, 2});
      } else if (type != ThingType::general && thing.tribe() >= 0) {
        marks.push_back({thing.position, tribe_colour(thing.tribe(), type == ThingType::person),
                         type == ThingType::person ? 2 : 3});
      }
    }
  }
  return marks;
}

int planet_shade(double x, double y) {
  const double squared = x * x + y * y, light = 0.8 * std::sqrt(1.05 - squared) + 0.4 * (x - y);
  const double shade = 0.4 + std::max(-0.2, 0.4 * light) + 0.2 * light * light * light * light +
                       std::max(0.0, 2 * (squared - 0.9));
  return std::clamp(static_cast<int>(64 * shade), 20, 63);
}

/// Where the pixels of a row of the disc lie on the map, and their shades. `first` is counted from the
/// middle.
void project_planet_row(WorldPosition centre, double radius, double y, int first, int count,
                        WorldPosition* __restrict positions, int* __restrict shades) {
  for (int i = 0; i < count; ++i) {
    const double x = (first + i) / radius;
    const double reach = cell_world_units * planet_reach / (1 + std::sqrt(1 - (x * x + y * y)));
    positions[i].x = static_cast<u16>(centre.x + floor_to_int(x * reach));
    positions[i].z = static_cast<u16>(centre.z + floor_to_int(-y * reach));
    shades[i] = planet_shade(x, y);
  }
}

void draw_planet_rows(const World& world, WorldPosition centre, int first_row, int end_row,
                      IndexImage& image) {
  const double radius = planet_radius(image.size());
  const int middle_x = image.width >> 1, middle_y = image.height - (image.height >> 1);
  std::vector<WorldPosition> positions(image.width);
  std::vector<int> shades(image.width);
  for (int row = first_row; row < end_row; ++row) {
    const double y = (row - middle_y) / radius;
    const auto is_space = [&](int column) {
      const double x = (column - middle_x) / radius;
      return x * x + y * y >= 1;
    };
    int left = 0, right = image.width;
    while (left < right && is_space(left)) ++left;
    while (left < right && is_space(right - 1)) --right;
    const int count = right - left;
    u8* pixels = image.row(row) + left;
    vectorised<project_planet_row>(centre, radius, y, left - middle_x, count, positions.data(),
                                   shades.data());
    world.land.texels_at(world.stage.terrain, std::span(positions).first(count), pixels);
    const u8 *fade = world.fade.row(0), *hidden = world.stage.hidden.values.data();
    for (int i = 0; i < count; ++i)
      pixels[i] = fade[(hidden[positions[i].cell().index()] != 0 ? 0 : 256 * shades[i]) + pixels[i]];
  }
}

}  // namespace

IndexImage marked_minimap(const Stage& stage, const LandTables& land, const Palette& palette, Cell roll) {
  IndexImage map = minimap(stage.terrain, land, {map_side, map_side}, roll);
  for_each_cell([&](Cell cell) {
    if (stage.hidden[cell + -roll] != 0) map.at(cell.x, map_side - 1 - cell.z) = unexplored_colour;
  });
  for (const MapMark& mark : map_marks(stage, palette)) {
    for (int i = 0; i < mark.size * mark.size; ++i) {
      const int back = (mark.size - 1) / 2;
      const Cell cell =
          (mark.position.cell() + roll + Cell{i % mark.size - back, i / mark.size - back}).wrapped();
      map.at(cell.x, map_side - 1 - cell.z) = mark.colour;
    }
  }
  return map;
}

Sprite minimap_inset(const World& world, Viewpoint viewpoint, int diameter) {
  const IndexImage map = marked_minimap(world.stage, world.land, world.palette);
  const u8 white = nearest_index(world.palette, {255, 255, 255}), black = nearest_index(world.palette, {});
  const Vec3 ahead = direction_at(viewpoint.heading.degrees(), 0), right{ahead.z, 0, -ahead.x};
  constexpr double reach = map_side / 2.0;
  Sprite inset(diameter, diameter, undrawn);
  for (int y = 0; y < diameter; ++y) {
    for (int x = 0; x < diameter; ++x) {
      const double across = reach * ((2 * x + 1.0) / diameter - 1),
                   up = reach * (1 - (2 * y + 1.0) / diameter);
      const Vec3 offset = right * across + ahead * up;
      if (length(offset) > reach) continue;
      const Cell cell =
          viewpoint.at
              .moved(round_to_int(offset.x * cell_world_units), round_to_int(offset.z * cell_world_units))
              .cell();
      const bool is_pointer = up > -2 && up < 3 - 2.5 * std::abs(across);
      inset.at(x, y) = is_pointer                     ? white
                       : length(offset) > reach - 1.5 ? black
                                                      : map.at(cell.x, map_side - 1 - cell.z);
    }
  }
  return inset;
}

std::optional<std::array<int, 2>> planet_pixel(double east, double north, Size size) {
  const double squared = east * east + north * north, edge = planet_reach * planet_reach;
  if (squared >= edge) return std::nullopt;
  const double scale = 2 * planet_reach * planet_radius(size) / (squared + edge);
  const auto pixels = [&](double cells) { return static_cast<int>(std::nearbyint(scale * cells)); };
  return std::array{(size.width >> 1) + pixels(east), size.height - (size.height >> 1) - pixels(north)};
}

IndexImage planet_view(const World& world, WorldPosition centre, Size size) {
  IndexImage image(size, nearest_index(world.palette, {}));
  parallel_ranges(size.height, 32,
                  [&](int first, int end) { draw_planet_rows(world, centre, first, end, image); });
  for (const MapMark& mark : map_marks(world.stage, world.palette)) {
    const auto cells_from = [](int position, int origin) {
      return static_cast<i16>(position - origin) / double{cell_world_units};
    };
    const auto pixel =
        planet_pixel(cells_from(mark.position.x, centre.x), cells_from(mark.position.z, centre.z), size);
    const int side = std::max(1, mark.size * size.height / 360);
    if (pixel)
      image.paste(IndexImage(side, side, mark.colour), (*pixel)[0] - side / 2, (*pixel)[1] - side / 2);
  }
  return image;
}

}  // namespace popt
