#include "exporters/assets/sounds/wav.hpp"
#include "formats/cipher.hpp"
#include "formats/constants.hpp"
#include "formats/language.hpp"
#include "formats/planet.hpp"
#include "formats/table.hpp"
#include "tests/support.hpp"

TEST_CASE("constant.dat reads the same however it was saved") {
  const std::vector<Constants::Entry> expected{
      {"P3CONST_A_%", 10, "note"}, {"P3CONST_B+C", -2}, {"P3CONST_A_%", 3}};
  for (const std::string_view comment : {"#", "//"}) {
    for (const std::string_view end : {"\n", "\r\n"}) {
      for (const std::string_view gap : {"", " ", "\t \t"}) {
        const std::string text = fmt::format(
            "P3CONST_A_%{2}={2}10{2}{0} note{1}{0} P3CONST_OFF = 1{1}{1}{2}P3CONST_B+C "
            "={2}-2{2}{1}P3CONST_A_% = 3",
            comment, end, gap);
        std::string little = "\xFF\xFE", big = "\xFE\xFF";
        for (const char c : text) {
          little += {c, '\0'};
          big += {'\0', c};
        }
        for (const std::string& stored : {text, "\xEF\xBB\xBF" + text, little, big,
                                          std::string(as_text(apply_cipher(as_bytes("\x9F\xC1" + text))))}) {
          const Constants constants = parse_constants(as_bytes(stored));
          CHECK(constants.entries == expected);
          CHECK(constants.unreadable_lines.empty());
        }
      }
    }
  }
  CHECK(parse_constants(as_bytes("A = 1\nB = 1.000\nC 3\n")).unreadable_lines == std::vector{2, 3});
}

TEST_CASE("language units are bytes of a code page") {
  Writer out;
  out(std::array<u16, 5>{0xB3, 0x85, 0x3042, 0, 0});
  CHECK(parse_language(out.bytes, language_numbered(7).page) == std::vector<std::string>{"ł…あ", ""});
  CHECK(parse_language(Bytes(3), CodePage::western).empty());
}

TEST_CASE("a sound's flags say how it is coded, and one damaged entry spares the rest") {
  Bytes bytes = encode_sound_bank(
      {{.flags = 0x25, .data = {1, 2}}, {.flags = 0x12}, {.flags = 0x83}, {.flags = 3}, {.data = {1, 2}}});
  bytes.pop_back();
  std::vector<SoundCoding> codings;
  for (const Sound& sound : parse_sound_bank(bytes)) codings.push_back(sound.coding());
  CHECK(codings == std::vector{SoundCoding::mp2, SoundCoding::unknown_codec, SoundCoding::dummy,
                               SoundCoding::pcm, SoundCoding::damaged});
}

CORPUS_CASE("palettes, screens and planets have their known values") {
  const auto palette = [](const std::string& name) { return parse_palette(file_bytes(winter(), name)); };
  const Palette first = palette("pal0-0.dat");
  CHECK(std::array{first[0], first[128], first[255], palette("plspl0-0.dat")[1]} ==
        std::array{Rgb{43, 16, 0}, Rgb{203, 185, 172}, Rgb{255, 0, 255}, Rgb{}});
  for (const auto& [name, known] :
       {std::pair{"backpic.dat", 0xEC316EB2U}, {"febackg1.dat", 0xD2BA28DC}, {"plsbackg.dat", 0x289CD69B}}) {
    const GameFile& file = winter().require(name);
    CHECK(crc(apply_palette(load_table(winter(), file),
                            load_named_palette(winter(), file.type->palette, 0, &file))
                  .pixels) == known);
  }
  for (const auto& [name, known] : {std::pair{"awat.dat", 0x32E9F399U}, {"alavaa.dat", 0x44B3BCE6}}) {
    Writer frames;
    for (const IndexImage& frame : noise_frames(load_table(winter(), winter().require(name))))
      frames(frame.pixels);
    CHECK(crc(frames.bytes) == known);
  }
  for (const auto& [number, indices, colours, pixel] :
       {std::tuple{1, 0x9FB64D06U, 0xABE48CA2U, 171}, {13, 0x868258D2, 0x4A4BB9BD, 173}}) {
    const IndexImage map = parse_planet_map(file_bytes(winter(), fmt::format("plstx{:03}.dat", number)));
    CHECK(crc(map.pixels) == indices);
    CHECK(crc(apply_palette(map, palette(fmt::format("plspl0-{}.dat", planet_map_theme(number)))).pixels) ==
          colours);
    CHECK(map.at(400, 100) == pixel);
  }
  const Bytes system = file_bytes(winter(), "plsdata.dat"), mesh = file_bytes(winter(), "plssphr.dat");
  CHECK(std::array{crc(apply_cipher(system)), crc(apply_cipher(mesh))} ==
        std::array{0x5DB16D9EU, 0xC01B6ECBU});
  CHECK(parse_planet_system(system).back() == PlanetBody{24, 8, 20, 150, 90, 1.3, 1});
  const PlanetSphere sphere = parse_planet_sphere(mesh);
  CHECK(std::array{count_of(sphere.vertices), count_of(sphere.faces)} == std::array{162, 320});
  CHECK(sphere.faces[0] == std::array{0, 12, 15});
}

CORPUS_CASE("texts and sounds have their known values") {
  const auto constants = parse_constants(file_bytes(winter(), "constant.dat")).entries;
  CHECK(constants.size() == 255);
  CHECK(std::accumulate(constants.begin(), constants.end(), i64{0},
                        [](i64 sum, const auto& entry) { return sum + entry.value; }) == 4113112);
  CHECK(std::pair(constants[0].name, constants[0].value) ==
        std::pair<std::string, i64>("P3CONST_START_MANA", 30000));
  const auto strings = parse_language(file_bytes(winter(), "lang00.dat"), CodePage::western);
  CHECK(strings.size() == 1362);
  CHECK(strings[0] == "shift");
  CHECK(strings[687] == "Aerial Bombardment");

  const auto fight = parse_sound_bank(file_bytes(winter(), "popfightnew.sdt")),
             drums = parse_sound_bank(file_bytes(winter(), "popdrum022.sdt"));
  CHECK(std::array{count_of(fight), fight[0].channels(), count_of(drums), drums[1].channels(),
                   count_of(drums[1].data) / 4} == std::array{37, 1, 4, 2, 84671});
  CHECK(fight[0].name + drums[1].name == "Punch3110a");
  CHECK(std::array{crc(fight[0].data), crc(encode_wav(fight[0])), crc(drums[1].data)} ==
        std::array{0x5D36AD37U, 0x8A3C450FU, 0xDC69C933U});
  CHECK(drums[0].coding() == SoundCoding::dummy);
}
