#include "lib/render/panel.hpp"

#include "formats/png.hpp"
#include "lib/scene/viewable.hpp"
#include "tests/support.hpp"

namespace {

Image<Rgba> screenshot(std::string_view name) { return parse_png(read_file(corpus_path(name))).to_rgba(); }

constexpr u32 bits(std::initializer_list<int> numbers) {
  u32 mask = 0;
  for (const int number : numbers) mask |= 1U << number;
  return mask;
}

}  // namespace

CORPUS_CASE("the panel equals the retail game's in every pixel") {
  TribeStatus status{.others = {{1, false}},
                     .room = 9,
                     .lit_bars = 9,
                     .shaman_frame = 1,
                     .spells = bits({2, 17, 3, 5, 6, 12}),
                     .not_charging = bits({3, 5, 6, 12}),
                     .to_discover = bits({4, 19})};
  status.people[models::brave] = 9;
  for (const int spell : {2, 17}) std::tie(status.shots[spell], status.charge[spell]) = std::pair(1, 21);
  const Theme theme(winter(), 'b');
  const Sprite panel = SidePanel(winter(), theme, status).controls(GameBuild::retail);
  const Image<Rgba> real = screenshot("shots/retail/software.png");
  const auto dimmed = [](u8 level) {
    return static_cast<u8>(253 * level >> 8);
  };  // As that picture has them.
  int equal = 0;
  std::string wrong;
  for (int y = 0; y < panel.height; ++y) {
    for (int x = 0; x < panel.width; ++x) {
      const Rgb c = theme.palette()[std::max<int>(panel.at(x, y), 0)];
      equal +=
          panel.at(x, y) >= 0 && real.at(x, y).rgb() == Rgb{dimmed(c.r), dimmed(c.g), dimmed(c.b)} ? 1 : 0;
      if (panel.at(x, y) >= 0 && real.at(x, y).rgb() != Rgb{dimmed(c.r), dimmed(c.g), dimmed(c.b)})
        wrong += fmt::format(" {},{}", x, y);
    }
  }
  CHECK_MESSAGE(equal == 41742, wrong);
  CHECK(crc(panel.map([](i16 value) { return static_cast<u8>(std::max<int>(value, 0)); }).pixels) ==
        0x3c22823b);
}

CORPUS_CASE("the minimap turns as in a real frame") {
  const Install install(
      {{corpus_path("shots/spring/Levels/levl2007.dat")}, {corpus_path("spring"), corpus_path("winter")}});
  Game game(install);
  Viewable level = load_viewable(game, install.files()[0], 0, false);
  level.stage.things.clear();
  const Theme theme(game, level.theme);
  const IndexImage panel = SidePanel(game, theme, {})
                               .draw(load_world(game, level.stage, theme), {{57092, 33107}, {347}},
                                     {150, 720}, GameBuild::patched);
  CHECK(apply_palette(panel.crop(91, 42, 15, 14), theme.palette()) ==
        screenshot("shots/spring/software.png").crop(91, 42, 15, 14).map([](Rgba c) { return c.rgb(); }));
}

CORPUS_CASE("a saved game fills the panel") {
  const TribeStatus status = load_tribe_status(winter(), winter().require("savgam00.l01"));
  CHECK(std::tuple(status.people[models::brave], status.people[models::warrior], status.followers(),
                   status.others.size()) == std::tuple(11, 2, 13, 3U));
}
