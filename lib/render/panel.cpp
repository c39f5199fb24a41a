#include "lib/render/panel.hpp"

#include "lib/scene/font.hpp"
#include "lib/scene/sprites.hpp"

namespace popt {
namespace {

/// The first of the nine sprites of each kind of box, and other sprites.
namespace art {
constexpr int tab = 740, open_tab = 758, globe_box = 767, shaman_box = 713, button = 1005, gauge = 1014,
              spell = 821, lent_spell = 510, first_tribe = 879;
constexpr int globe = 875, help = 105, unknown_spell = 1056, shot = 54, lent_shot = 65;
}  // namespace art

constexpr u8 panel_black = 172, panel_white = 130;
constexpr std::array counted_models{
    0, models::brave, models::warrior, models::firewarrior, models::preacher, models::spy};

/// Corners NW, NE, SW and SE, edges N, S, W and E, and the centre. -1 is no piece.
using BoxPieces = std::array<int, 9>;

BoxPieces box_from(int first, bool has_centre = true) {
  return {first,     first + 1, first + 2,
          first + 3, first + 4, first + 5,
          first + 6, first + 7, has_centre ? first + 8 : -1};
}

int shot_limit(int spell) {
  const auto among = [&](std::initializer_list<int> spells) { return std::ranges::count(spells, spell) > 0; };
  return among({13, 16, 18}) ? 1 : among({8, 10, 14}) ? 2 : among({4, 7, 11, 15}) ? 3 : 4;
}

}  // namespace

class PanelPainter {
 public:
  PanelPainter(const SidePanel& panel, GameBuild build)
      : panel_(panel), status_(panel.status_), build_(build) {}

  Sprite paint() && {
    backing();
    heads();
    counts();
    mana();
    // From the bottom up, in the order of their cost.
    constexpr int spells[] = {9, 2, 17, 5, 6, 19, 12, 3, 7, 4, 11, 15, 14, 10, 8, 13, 16};
    for (int j = 0; j < 15; ++j) spell_button(spells[j], {1 + 32 * (j % 3), 431 - 44 * (j / 3), 31, 43});
    spell_button(spells[15], {17, 211, 31, 43});
    spell_button(spells[16], {50, 211, 30, 43});
    return std::move(out_);
  }

 private:
  void put(const Sprite& sprite, int x, int y, bool ghosted = false) {
    for (int j = 0; j < sprite.height; ++j) {
      for (int i = 0; i < sprite.width; ++i) {
        if (sprite.at(i, j) < 0 || !out_.contains(x + i, y + j)) continue;
        i16& pixel = out_.at(x + i, y + j);
        pixel = ghosted && pixel >= 0 ? panel_.ghost_->at(pixel, sprite.at(i, j)) : sprite.at(i, j);
      }
    }
  }
  void put(int number, int x, int y, bool ghosted = false) { put(panel_.sprite(number), x, y, ghosted); }
  void fill(Rectangle r, u8 colour) { out_.paste(Sprite(r.width, r.height, colour), r.x, r.y); }

  void fill_from_below(Rectangle r, int part, int whole, u8 colour) {
    const int rows = whole > 0 ? r.height * std::clamp(part, 0, whole) / whole : 0;
    fill({r.x, r.y + r.height - rows, r.width, rows}, colour);
  }

  void tile(int number, Rectangle r, bool ghosted = false) {
    const Sprite& sprite = panel_.sprite(number);
    for (int y = 0; y < r.height && !sprite.empty(); y += sprite.height) {
      for (int x = 0; x < r.width; x += sprite.width)
        put(sprite.crop(0, 0, std::min(sprite.width, r.width - x), std::min(sprite.height, r.height - y)),
            r.x + x, r.y + y, ghosted);
    }
  }

  /// Ghosted pieces show where they overlap, so the order and the overlaps are the game's.
  void box(const BoxPieces& pieces, Rectangle r, bool ghosted = false) {
    enum { nw, ne, sw, se, north, south, west, east, centre };
    const auto piece = [&](int which) -> const Sprite& { return panel_.sprite(pieces[which]); };
    const int right = r.x + r.width, bottom = r.y + r.height;
    tile(pieces[centre],
         {r.x + piece(west).width, r.y + piece(north).height, r.width - piece(west).width - piece(east).width,
          r.height - piece(north).height - piece(south).height},
         ghosted);
    const auto across = [&](int edge, int first, int last, int y) {
      for (int x = r.x + piece(first).width; x < right - piece(last).width && !piece(edge).empty();
           x += piece(edge).width)
        put(piece(edge), x, y, ghosted);
    };
    const auto down = [&](int edge, int first, int last, int x) {
      const int end = bottom - piece(last).height;
      for (int y = r.y + piece(first).height; y < end && !piece(edge).empty(); y += piece(edge).height)
        put(piece(edge), x, std::min(y, end - piece(edge).height), ghosted);
    };
    across(north, nw, ne, r.y);
    across(south, sw, se, bottom - piece(south).height);
    down(west, nw, sw, r.x);
    down(east, ne, se, right - piece(east).width);
    for (const int corner : {nw, ne, sw, se})
      put(piece(corner), (corner & 1) == 0 ? r.x : right - piece(corner).width,
          corner < sw ? r.y : bottom - piece(corner).height, ghosted);
  }

  void backing() {
    for (int i = 0; i < 4; ++i) put(690 + i, 50 * (i & 1), 46 * (i >> 1));  // The minimap's surround.
    tile(700, {0, 90, 100, 19});
    for (const Rectangle shelf : {Rectangle{0, 109, 100, 40}, {0, 149, 100, 54}})
      box({701, 702, -1, -1, 703, -1, 704, 705, 706}, shelf);
    tile(712, {0, 203, 100, 277});
    box({707, 708, 559, 560, 709, 562, 710, 711, -1}, {0, 203, 100, 277});
    box(box_from(art::tab), {0, 85, 33, 27});
    box(box_from(art::tab), {63, 85, 34, 27});
    box(box_from(art::open_tab), {31, 85, 34, 27});
    for (const auto& [icon, x] : {std::pair(676, 4), {678, 36}, {680, 69}}) put(icon, x, 90);
  }

  void heads() {
    constexpr int sprites_a_tribe = 27, allied = 18;
    box(box_from(art::globe_box), {5, 122, 24, 17});
    put(art::globe, 8, 122);
    box(box_from(art::shaman_box), {32, 113, 30, 35});
    fill({34, 115, 25, 30}, panel_black);
    put(panel_.shaman_, 0, 0);
    box(box_from(art::button), {63, 113, 13, 12});
    put(art::help, 67, 116);
    box(box_from(art::gauge, false), {63, 126, 10, 21});
    fill({65, 128, 6, 17}, panel_black);
    fill_from_below({65, 128, 6, 17}, status_.has_shaman ? status_.life : 0, status_.full_life, panel_white);
    for (int k = 0; k < std::min(count_of(status_.others), 3); ++k) {
      const auto [tribe, is_ally] = status_.others[k];
      box(box_from(art::first_tribe + sprites_a_tribe * tribe + (is_ally ? allied : 0)),
          {77, 113 + 12 * k, 20, 11});
    }
  }

  void counts() {
    constexpr int columns[] = {0, 15, 31, 47, 63, 80}, first_icon = 664;
    constexpr u8 at_the_limit = 139, below_it = 228;
    for (int k = 0; k < count_of(columns); ++k) {
      const bool is_bare = k > 0 && status_.people[counted_models[k]] == 0;
      box(box_from(art::button), {columns[k], 152, 15, 36}, is_bare);
      if (is_bare) continue;
      const Sprite& icon = panel_.sprite(k > 0 ? first_icon + 2 * k : -1);
      put(icon, columns[k] + 7 - icon.width / 2, 152 + 18 - (icon.height + 8) / 2);
      put(panel_.numbers_[k], columns[k] + (15 - panel_.numbers_[k].width) / 2, 152 + 26);
    }
    box(box_from(art::gauge, false), {4, 156, 7, 22});
    fill({6, 158, 3, 18}, panel_black);
    fill_from_below({6, 158, 3, 18}, status_.followers(), status_.room,
                    status_.followers() >= status_.room ? at_the_limit : below_it);
  }

  void mana() {
    constexpr int first_green_bar = 34;
    constexpr u8 colours[2][2] = {{175, panel_white}, {225, 231}};
    box(box_from(art::gauge, false), {3, 190, 92, 12});
    fill({5, 192, 88, 8}, panel_black);
    for (int i = 0; i < TribeStatus::mana_bars; ++i)
      fill({5 + 2 * i, 192, 1, 8}, colours[i >= first_green_bar ? 1 : 0][i < status_.lit_bars ? 1 : 0]);
  }

  void spell_button(int spell, Rectangle r) {
    constexpr int shield = 19;
    constexpr u8 charge_colour = 222;
    const auto has = [&](u32 spells) { return (spells >> spell & 1) != 0; };
    const auto icon = [&](int number, bool ghosted) {
      put(number, r.x + 15 - panel_.sprite(number).width / 2, r.y + 21 - panel_.sprite(number).height / 2,
          ghosted);
    };
    const int shots = status_.shots[spell], lit = spell == shield ? 408 : 353 + spell,
              grey = lit + (spell == shield ? 1 : 18);
    const bool held = has(status_.spells), charging = held && !has(status_.not_charging);
    box(box_from(held || shots == 0 ? art::spell : art::lent_spell), r, !held && shots == 0);
    if (!held && shots == 0) {
      if (has(status_.to_discover) && build_ == GameBuild::patched) icon(grey, true);
      if (has(status_.to_discover)) icon(art::unknown_spell, build_ == GameBuild::retail);
      return;
    }
    icon(charging || shots > 0 ? lit : grey, false);
    constexpr int first_shot_x[] = {0, 12, 7, 7, 5};
    const int limit = shot_limit(spell);
    for (int i = 0; i < limit; ++i)
      put((held ? art::shot : art::lent_shot) + (i < shots ? 0 : 1),
          r.x + first_shot_x[limit] + i * (limit == 2 ? 10 : 5), r.y + 2);
    if (!charging) return;
    box(box_from(art::gauge, false), {r.x + 2, r.y + 34, 26, 5});
    fill({r.x + 3, r.y + 35, std::clamp(status_.charge[spell], 0, TribeStatus::full_charge), 3},
         charge_colour);
  }

  const SidePanel& panel_;
  const TribeStatus& status_;
  GameBuild build_;
  Sprite out_{SidePanel::size, undrawn};
};

SidePanel::SidePanel(Game& game, const Theme& theme, TribeStatus status)
    : status_(std::move(status)),
      sprites_(&load_sprite_bank(game, game.require("hfx0-0.dat", theme.near()))),
      ghost_(&theme.table("ghost0")),
      shaman_(size, undrawn) {
  const auto is_there = [&](const char* name) {
    return game.want(name, theme.near(), "the panel shows no shaman") != nullptr;
  };
  if (status_.has_shaman && std::ranges::all_of(people_files, is_there)) {
    game.attempt([&] {
      const Thing shaman{0, models::shaman, ThingType::person, static_cast<i8>(status_.tribe)};
      const AnchoredSprite figure = load_people(game, theme.near(), false)
                                        .compose(standing_figure(shaman).value_or(Figure{}),
                                                 status_.shaman_direction, status_.shaman_frame);
      draw_sprite(shaman_, figure.sprite, 46 - figure.anchor_x, 143 - figure.anchor_y);
    });
  }
  for (int k = 0; k < count_of(numbers_); ++k) {
    const int count = std::min(k == 0 ? status_.followers() : status_.people[counted_models[k]], 999);
    if (const GameFile* file = game.want(count < 100 ? "f00t4-0.dat" : "f00t6-0.dat", theme.near(),
                                         "the panel shows no numbers"))
      game.attempt([&] {
        numbers_[k] = Font(load_sprite_bank(game, *file), file->name).draw(fmt::format("{:02}", count));
      });
  }
}

const Sprite& SidePanel::sprite(int number) const {
  static const Sprite none;
  return number >= 0 && number < count_of(*sprites_) ? (*sprites_)[number] : none;
}

Sprite SidePanel::controls(GameBuild build) const { return PanelPainter(*this, build).paint(); }

IndexImage SidePanel::draw(const World& world, Viewpoint viewpoint, Size shown, GameBuild build) const {
  IndexImage panel(shown, panel_black);
  panel.paste(turned_minimap(world, viewpoint,
                             {shown.width, std::max(1, shown.height * map_size.height / size.height)}),
              0, 0);
  const Sprite over = controls(build);
  for (int y = 0; y < shown.height; ++y) {
    for (int x = 0; x < shown.width; ++x) {
      const i16 value = over.at(x * size.width / shown.width, y * size.height / shown.height);
      if (value >= 0) panel.at(x, y) = static_cast<u8>(value);
    }
  }
  return panel;
}

}  // namespace popt
