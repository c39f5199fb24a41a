#include <optional>

#include "formats/person_animations.hpp"
#include "formats/sprite_bank.hpp"
#include "samples/artwork.hpp"

namespace popt::samples {
namespace {

/// An ellipse, lit from the right.
Sprite blob(int width, int height, Hue hue) {
  Sprite sprite(width, height, undrawn);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const double across = (2 * x + 1.0) / width - 1, down = (2 * y + 1.0) / height - 1;
      if (across * across + down * down < 1.1)
        sprite.at(x, y) = shared_index(hue, round_to_int(5.8 + 1.6 * across - 0.6 * down));
    }
  }
  return sprite;
}

class PeopleBuilder {
 public:
  SpriteBank sprites;
  std::vector<AnimationStart> starts = std::vector<AnimationStart>(57 * directions);
  std::vector<AnimationFrame> frames{1};
  std::vector<AnimationElement> elements{1};

  /// A shaman has a `robe` of her own; followers wear the tribe and outfit layers.
  void add_animation(int number, int stride, std::optional<Hue> robe = {}) {
    for (int direction = 0; direction <= 4; ++direction) {
      const auto first = static_cast<u16>(frames.size());
      for (int frame = 0; frame < 4; ++frame) {
        frames.push_back({static_cast<u16>(elements.size()), {}, static_cast<u16>(first + (frame + 1) % 4)});
        add_figure(direction, stride * std::array{0, 1, 0, -1}[frame], frame / 2, robe);
        elements.back().next = 0;
      }
      starts[number * directions + direction] = {first};
      if (direction % 4 != 0)
        starts[number * directions + 8 - direction] = {first,
                                                       static_cast<u16>(number * directions + direction)};
    }
  }

 private:
  void add_piece(const Sprite& sprite, int centre_x, int top, int layer = 0, int choice = 0) {
    auto known = std::find(sprites.begin(), sprites.end(), sprite);
    if (known == sprites.end()) known = sprites.insert(known, sprite);
    elements.push_back({static_cast<u16>(6 * (known - sprites.begin() + 1)),
                        static_cast<i16>(centre_x - sprite.width / 2), static_cast<i16>(top),
                        static_cast<u16>(layer << 4 | choice << 9), static_cast<u16>(elements.size() + 1)});
  }

  void add_figure(int direction, int step, int bob, std::optional<Hue> robe) {
    add_piece(blob(16, 4, Hue::dark), 0, -2, 0, 1);
    for (const int side : {-1, 1}) {
      add_piece(blob(4, 11, Hue::skin), side * (2 + step), -11);
      add_piece(blob(3, 10, Hue::skin), side * 6, -20 + bob + side * step);
    }
    const Size tunic{11, robe ? 19 : 14};
    add_piece(blob(tunic.width, tunic.height, robe.value_or(Hue::blue)), 0, -22 + bob);
    for (int tribe = 1; tribe < 4 && !robe; ++tribe)
      add_piece(blob(tunic.width, tunic.height, tribe_hues[tribe]), 0, -22 + bob, 1, tribe);
    add_piece(blob(9, 9, Hue::dark), 0, -30 + bob);
    if (direction < 4) add_piece(blob(7 - direction, 7, Hue::skin), direction, -28 + bob);
    add_piece(robe ? blob(13, 7, Hue::straw) : blob(11, 5, Hue::stone), 0, -33 + bob + (robe ? -1 : 2),
              robe ? 0 : 2, robe ? 0 : 2);
  }
};

/// Space to Z, from five rows of three pixels with an octal digit a row.
SpriteBank tiny_font() {
  constexpr std::string_view characters = "!-.0123456789?ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  constexpr std::array shapes{022202, 000700, 000002, 025552, 026227, 061247, 061216, 055711, 074616, 034757,
                              071222, 075757, 075716, 061202, 025755, 065656, 034443, 065556, 074647, 074644,
                              034553, 055755, 072227, 011152, 055655, 044447, 057755, 065555, 075557, 065644,
                              025563, 065655, 034216, 072222, 055557, 055552, 055775, 055255, 055222, 071247};
  SpriteBank font('Z' - ' ' + 1, Sprite(8, 10, undrawn));
  for (std::size_t i = 0; i < characters.size(); ++i) {
    for (int p = 0; p < 60; ++p) {
      if ((shapes.at(i) >> (14 - p / 12 * 3 - p % 6 / 2) & 1) != 0)
        font[characters[i] - ' '].at(p % 6, p / 6) = shared_index(Hue::straw, 7 - p / 24);
    }
  }
  return font;
}

/// Nine pieces from `first`: corners, edges and the centre.
void add_box(SpriteBank& bank, int first, Hue hue, int brightness) {
  constexpr int shades[] = {1, 0, 0, -2, 1, -2, 1, -2, 0};
  for (int i = 0; i < 9; ++i)
    bank[first + i] = Sprite(i == 8 ? 8 : 2, i == 8 ? 8 : 2, shared_index(hue, brightness + shades[i]));
}

/// In the slots where the game looks for them.
void add_panel_art(SpriteBank& bank) {
  for (const int first : {510, 713, 740, 767, 821, 1005, 1014}) add_box(bank, first, Hue::wood, 5);
  add_box(bank, 758, Hue::straw, 5);
  for (int i = 0; i < 12; ++i) add_box(bank, 879 + 9 * i, tribe_hues[i / 3], 4 + i % 3);
  for (const int backing : {700, 706, 712}) bank[backing] = Sprite(16, 16, shared_index(Hue::wood, 3));
  for (int i = 0; i < 4; ++i) {
    bank[690 + i] = paint({50, 46}, [&](int x, int y) {
                      const int across = x + 50 * (i & 1) - 50, down = y + 46 * (i >> 1) - 45;
                      return across * across + down * down < 44 * 44 ? 0 : shared_index(Hue::wood, 3);
                    }).map([](u8 index) { return index == 0 ? undrawn : i16{index}; });
  }
  for (int spell = 2; spell < 18; ++spell) {
    bank[353 + spell] = bank[1056 + spell] = blob(18, 18, static_cast<Hue>(spell % 15));
    bank[371 + spell] = blob(18, 18, Hue::stone);
  }
  for (int k = 1; k < 6; ++k) bank[664 + 2 * k] = blob(7, 16, static_cast<Hue>(6 + k));
  for (const int icon : {676, 678, 680, 875, 1056}) bank[icon] = blob(18, 14, Hue::straw);
  bank[53] = bank[54] = blob(4, 5, Hue::yellow);
  bank[55] = blob(4, 5, Hue::dark);
}

/// Icons, small things, the panel, and a flame in the slots of the game's first effect.
SpriteBank effect_sprites() {
  SpriteBank bank(1099);
  for (int i = 0; i < 8; ++i) bank[i] = blob(16, 16, static_cast<Hue>(i));
  bank[2] = blob(14, 9, Hue::lime);
  bank[3] = blob(9, 18, Hue::leaf);
  bank[22] = blob(16, 5, Hue::dark);
  bank[23] = blob(17, 8, Hue::wood);
  for (int i = 0; i < 4; ++i) bank[346 + i] = blob(16 + 2 * i, 11, Hue::stone);
  for (int i = 0; i < 12; ++i) bank[537 + i] = blob(4, 12 + i, Hue::lime);
  add_panel_art(bank);
  for (int frame = 0; frame < 9; ++frame) {
    bank[1090 + frame] =
        paint({24, 32}, [&](int x, int y) {
          const double heat =
              1.2 - std::abs(x - 11.5 + 4 * noise(y / 32.0 + frame / 9.0, 0.3, 2, 1, 4)) / (1 + y / 3.4);
          return (heat > 0.8 ? 0x50 : 0x10) | round_to_int(15 * saturate(heat));
        }).map([](u8 value) { return (value & 15) == 0 ? undrawn : i16{value}; });
  }
  return bank;
}

}  // namespace

void add_sprites(Files& files) {
  PeopleBuilder people;
  people.add_animation(5, 2);
  people.add_animation(6, 0);
  for (int tribe = 0; tribe < 4; ++tribe) people.add_animation(53 + tribe, 0, tribe_hues[tribe]);
  files["data/hspr0-0.dat"] = encode_sprite_bank(people.sprites);
  files["data/vstart-0.ani"] = encode_animation_starts(people.starts);
  files["data/vfra-0.ani"] = encode_animation_frames(people.frames);
  files["data/vele-0.ani"] = encode_animation_elements(people.elements);
  files["data/f00t4-0.dat"] = encode_sprite_bank(tiny_font());
  files["data/hfx0-0.dat"] = encode_sprite_bank(effect_sprites());
  const SpritePair shadows = encode_sprite_pair({blob(20, 6, Hue::dark), blob(12, 4, Hue::dark)}, false);
  files["data/shad0-0.dat"] = shadows.data;
  files["data/shad0-0.tab"] = shadows.index;
}

}  // namespace popt::samples
