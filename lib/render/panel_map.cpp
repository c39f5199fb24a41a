// The side panel's minimap. It is declared with the panel.
#include "lib/render/maps.hpp"
#include "lib/render/panel.hpp"
#include "lib/render/rasterizer.hpp"

namespace popt {
namespace {

/// The rasterizer's texture coordinates have 8 bits.
constexpr int widest_turned_map = 250;

void put_mask(IndexImage& image, const Sprite& mask, int x, int y, u8 colour) {
  for (int j = 0; j < mask.height; ++j) {
    for (int i = 0; i < mask.width; ++i) {
      if (mask.at(i, j) >= 0 && image.contains(x + i, y + j)) image.at(x + i, y + j) = colour;
    }
  }
}

/// With the camera's cell in the middle, on a square of the longer side.
IndexImage scrolled_map(const World& world, Cell camera, Size size) {
  const auto [w, h] = size;
  const IndexImage map = minimap(world.stage.terrain, world.land, size);
  IndexImage square(std::max(w, h), std::max(w, h));
  for (int v = 0; v < square.height; ++v) {
    for (int u = 0; u < square.width; ++u) {
      const int x = (u + (((camera.x + 64) & 127) * w >> 7)) % w,
                y = modulo(v - (((camera.z + 64) & 127) * h >> 7), h);
      const Cell cell{x * ((1 << 24) / w) >> 17, (h - 1 - y) * ((1 << 24) / h) >> 17};
      square.at(u, v) = world.stage.hidden[cell] != 0 ? unexplored_colour : map.at(x, y);
    }
  }
  return square;
}

}  // namespace

IndexImage SidePanel::turned_minimap(const World& world, Viewpoint viewpoint, Size shown) const {
  constexpr std::array<u8, 4> people{220, 246, 155, 228}, buildings{218, 242, 236, 226},
      rings{220, 244, 237, 227};
  constexpr int shaman_mark = 1503, shaman_outline = 1522, ring = 1528;
  constexpr u8 wildman = 191, white = 130;
  const int w = std::min(shown.width, widest_turned_map),
            h = std::min(shown.height, widest_turned_map * map_size.height / map_size.width);
  const Cell camera = viewpoint.at.cell();
  IndexImage flat = scrolled_map(world, camera, {w, h});
  for (const ThingType type : {ThingType::building, ThingType::person}) {
    for (const Thing& thing : world.stage.things) {
      const Cell offset = thing.position.cell() + -camera;
      const int x = ((offset.x + 64) & 127) * w >> 7, y = h - (((offset.z + 67) & 127) * h >> 7);
      if (thing.type != type || world.stage.hidden[thing.position.cell()] != 0) continue;
      if (thing.is(ThingType::person, models::wildman)) {
        flat.paste(IndexImage(1, 1, wildman), x, y);
      } else if (thing.is(ThingType::person, models::shaman)) {
        put_mask(flat, sprite(shaman_mark), x - 2, y - 2, people[thing.owner & 3]);
        put_mask(flat, sprite(shaman_outline), x - 2, y - 2, unexplored_colour);
      } else if (thing.tribe() >= 0) {
        flat.paste(IndexImage(2, 2, (type == ThingType::person ? people : buildings)[thing.owner & 3]), x, y);
      }
    }
  }

  // It is turned with the camera and enlarged by a fifth, so that its corners stay out of the window.
  const Angle back{Angle::turn - 1 - viewpoint.heading.wrapped()};
  const i64 s = sine(back), c = cosine(back);
  const auto corner = [&](int u, int v) {
    const int a = u - w / 2, b = v - h / 2;
    return RasterVertex{w / 2 + static_cast<int>(6 * ((c * a - s * b) >> 16) / 5),
                        h / 2 + static_cast<int>(6 * ((s * a + c * b) >> 16) / 5), u, v};
  };
  IndexImage turned(w, h, unexplored_colour);
  for (const std::array<RasterVertex, 3>& corners : {std::array{corner(0, 0), corner(w, 0), corner(w, h)},
                                                     std::array{corner(0, 0), corner(w, h), corner(0, h)}})
    draw_triangle({turned, world.fade},
                  {corners, RasterMode::textured, 0, {flat.row(0), flat.width, flat.width}});
  const int left = (w - map_size.width) / 2 + 42, top = (h - map_size.height) / 2 + 40;
  put_mask(turned, sprite(ring), left, top, rings[status_.tribe & 3]);
  // A pointer towards +z stands just outside the ring. Its shape is a guess.
  const int reach = sprite(ring).width / 2 + 2;
  turned.paste(IndexImage(2, 2, white), left + sprite(ring).width / 2 - 1 + static_cast<int>(s * reach >> 16),
               top + sprite(ring).height / 2 - 1 - static_cast<int>(c * reach >> 16));

  IndexImage result(shown);
  for (int y = 0; y < shown.height; ++y) {
    for (int x = 0; x < shown.width; ++x)
      result.at(x, y) = turned.at(x * w / shown.width, y * h / shown.height);
  }
  return result;
}

}  // namespace popt
