#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "formats/bitmap_font.hpp"
#include "lib/render/draw_list.hpp"
#include "lib/scene/actions.hpp"
#include "lib/scene/font.hpp"
#include "tests/support.hpp"

namespace {

u32 sprite_crc(std::span<const Sprite> sprites) {
  Writer out;
  for (const Sprite& sprite : sprites) {
    for (const i16 value : sprite.pixels) out(static_cast<u16>(value < 0 ? 0 : 0xFF00 | value));
  }
  return crc(out.bytes);
}

i64 drawn_pixels(std::span<const Sprite> sprites) {
  i64 total = 0;
  for (const Sprite& sprite : sprites)
    total += count_of(sprite.pixels) - std::count(sprite.pixels.begin(), sprite.pixels.end(), undrawn);
  return total;
}

const SpriteBank& winter_bank(const std::string& name) {
  return load_sprite_bank(winter(), winter().require(name));
}

}  // namespace

TEST_CASE("the run byte -128 skips 128 pixels, and a run past the width is damage") {
  Writer out;
  out(as_bytes("PSFB"), u32{1}, u16{130}, u16{1}, u32{16}, i8{-128}, i8{2}, u8{0}, u8{9}, u8{0});
  const Sprite sprite = parse_sprite_bank(out.bytes).at(0);
  CHECK(std::array<int, 3>{sprite.at(127, 0), sprite.at(128, 0), sprite.at(129, 0)} == std::array{-1, 0, 9});
  out.bytes[8] = 129;
  CHECK_THROWS_AS(parse_sprite_bank(out.bytes), Error);
}

TEST_CASE("the transparent index is one that no sprite uses") {
  Sprite sprite(256, 1, 0);
  CHECK(spare_index({&sprite, 1}) == 255);
  sprite.at(0, 0) = 255;
  CHECK(spare_index({&sprite, 1}) == 254);
  std::iota(sprite.pixels.begin(), sprite.pixels.end(), 0);
  CHECK_FALSE(spare_index({&sprite, 1}));
}

TEST_CASE("fonts map codes through their code page") {
  const SpriteBank bank(224, Sprite(3, 5, 1));
  CHECK(Font(bank, "feft20ru.spr").glyphs().at(U'Ж') == 0xC6 - 32);
  CHECK(Font(bank, "f01t3-0.dat").glyphs().at(U'ł') == 0xB3 - 32);
  CHECK(Font(bank, "f01t5-0.dat").glyphs().at(U'€') == 0x80 - 32);
  CHECK(Font(bank, "f00t2-0.dat").glyphs().at(U'é') == 0x82 - 32);
  CHECK(Font(SpriteBank(225), "f00t6-0.dat").glyphs().at(U'é') == 0xE9 - 31);
  CHECK(Font(SpriteBank(208), "font3-0.dat").glyphs().at(U'é') == 0xE9 - 48);
  CHECK(Font(bank, "f00t3-0.dat").draw("é\nabc").size() == Size{9, 10});
}

TEST_CASE("chains that loop wrongly or point outside are errors") {
  CHECK(frame_ring({{}, {.next = 2}, {.next = 1}}, 1) == std::vector{1, 2});
  CHECK_THROWS_AS(frame_ring({{}, {.next = 2}, {.next = 2}}, 1), Error);
  CHECK_THROWS_AS(frame_ring({{}, {.next = 7}}, 1), Error);
  CHECK_THROWS_AS(element_chain({{}, {.next = 1}}, 1), Error);
  CHECK_THROWS_AS(element_chain({{}, {.next = 2}}, 1), Error);
}

CORPUS_CASE("every bank decodes, encodes back, and can be cut from its sheet") {
  int banks = 0, sprites = 0;
  for (const GameFile& file : winter().install().files()) {
    if (file.format() != Format::sprites) continue;
    const SpriteBank bank = read_sprite_bank(winter(), file);
    CHECK(parse_sprite_bank(encode_sprite_bank(bank)) == bank);
    const SheetLayout layout(bank);
    const Sprite sheet = layout.draw(bank);
    CHECK(layout.picture(bank, {}, 255).data == sprite_picture(sheet, {}, 255).data);
    SpriteBank cut;
    for (const Rectangle& r : layout.places) cut.push_back(sheet.crop(r.x, r.y, r.width, r.height));
    CHECK(cut == bank);
    if (!is_psfb(winter().install().read(file))) continue;
    ++banks;
    sprites += count_of(bank);
  }
  CHECK(std::array{banks, sprites} == std::array{115, 36671});
}

CORPUS_CASE("sprites have their known checksums") {
  for (const auto& [name, known] : {std::pair{"hspr0-0.dat", 0xC68C42F1U},
                                    {"hspr1-0.dat", 0xB2EDE284},
                                    {"hfx0-0.dat", 0x062D1EA2},
                                    {"point0-0.dat", 0x204192FA},
                                    {"hfx20-0.dat", 0x1783D6C5},
                                    {"hspr0-1.dat", 0x04922540},
                                    {"shad0-0.dat", 0x23262EAA},
                                    {"plspanel.spr", 0xB5752D8A},
                                    {"felgspen.spr", 0x30BA1EC2},
                                    {"f00t3-0.dat", 0xFE5A741B}}) {
    CHECK(sprite_crc(winter_bank(name)) == known);
  }
  const SpriteBank& people = winter_bank("hspr0-0.dat");
  CHECK(std::array<i64, 3>{count_of(people), drawn_pixels(people), drawn_pixels(winter_bank("hfx0-0.dat"))} ==
        std::array<i64, 3>{8082, 944205, 830038});
  CHECK(sprite_crc(std::span(people).first(7953)) == 0x202AF43F);
  CHECK(people[22].size() == Size{21, 4});
  CHECK(std::array<int, 4>{people[22].at(2, 0), people[22].at(3, 0), people[22].at(17, 0),
                           people[22].at(18, 0)} == std::array{-1, 0, 0, -1});

  const Sprite& fireball = winter_bank("hfx0-0.dat")[1183];
  const Image<Rgba> colours = colour_sprite(
      fireball,
      load_sprite_colours(winter(), winter().require("hfx0-0.dat"), sprite_kind("hfx0-0.dat", 1183), 'c'));
  CHECK(colours.at(40, 40) == Rgba{226, 212, 72, 238});
  CHECK(crc(colours.pixels) == 0xD60868D6);
  IndexImage blended(fireball.size(), 140);
  const DrawItem item{
      .triangle = {.corners = {{{0, 0}, {100, 100}}}, .blend = &Theme(winter(), 'c').table("al0")},
      .sprite = &fireball};
  paint_indexed({{item}}, {}, false, blended);
  CHECK(crc(blended.pixels) == 0x5D5AA043);
}

CORPUS_CASE("people compose to their known frames") {
  const auto starts = parse_animation_starts(file_bytes(winter(), "vstart-0.ani"));
  const auto frames = parse_animation_frames(file_bytes(winter(), "vfra-0.ani"));
  std::vector<int> all;
  for (const AnimationStart& start : starts) {
    for (const int frame : frame_ring(frames, start.frame)) all.push_back(frame);
  }
  CHECK(std::array{all.size(), std::set(all.begin(), all.end()).size()} ==
        std::array<std::size_t, 2>{4909, 3160});
  CHECK(frame_ring(frames, starts[48].frame) == std::vector{81, 1023, 1024, 1025, 1026, 1027});
  const auto chain =
      element_chain(parse_animation_elements(file_bytes(winter(), "vele-0.ani")), frames[81].element);
  CHECK(std::array<int, 4>{count_of(chain), chain[1].sprite(), chain[1].x, chain[1].y} ==
        std::array{9, 188, -8, -22});

  const People& people = load_people(winter(), nullptr, false);
  const std::tuple<Figure, int, int, int, int, u32> known[] = {
      {{1}, 0, 0, 1, 233, 0x0461F523},
      {{6}, 0, 0, 1, 238, 0x63AB93BE},
      {{6, 1, outfit_of(models::warrior)}, 0, 0, 1, 250, 0xB385B360},
      {{6, 3, outfit_of(models::firewarrior)}, 7, 0, 1, 257, 0x7A7D967A},
      {{14, 2, outfit_of(models::preacher)}, 5, 2, 3, 258, 0x8645234B},
      {{54}, 2, 0, 1, 171, 0x28D11071}};
  for (const auto& [figure, direction, frame, layers, drawn, checksum] : known) {
    const AnchoredSprite composed = people.compose(figure, direction, frame, layers);
    Sprite canvas(96, 128, undrawn);
    canvas.paste(composed.sprite, 48 - composed.anchor_x, 88 - composed.anchor_y);
    CHECK(drawn_pixels({&canvas, 1}) == drawn);
    CHECK(sprite_crc({&canvas, 1}) == checksum);
  }
  std::set<int> named;
  for (const Action& action : list_actions(people)) {
    for (const auto& entry : action.figures) named.insert(entry.second.animation);
  }
  CHECK(named.size() == 99);
}

CORPUS_CASE("fonts draw their known pixels") {
  const Sprite text = Font(winter_bank("felo20we.spr"), "felo20we.spr").draw("01 : The Journey Begins");
  CHECK(text.size() == Size{200, 19});
  CHECK(sprite_crc({&text, 1}) == 0x85064B97);
  for (const auto& [side, ink, known] :
       {std::tuple{12, 66, 0x84F51F7CU}, {16, 82, 0xBE322FAD}, {24, 196, 0x108BEE61}}) {
    const BitmapFont font = parse_bitmap_font(file_bytes(winter(), fmt::format("font{}j.fon", side)), side);
    const Bytes& glyph = font.glyphs[15 * 94].pixels;
    CHECK(std::count(glyph.begin(), glyph.end(), 1) == ink);
    CHECK(crc(glyph) == known);
  }
}
