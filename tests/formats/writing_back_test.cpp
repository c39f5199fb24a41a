#include "formats/blend_tables.hpp"
#include "formats/constants.hpp"
#include "formats/language.hpp"
#include "formats/sound_bank.hpp"
#include "tests/support.hpp"

CORPUS_CASE("blend tables are rebuilt from a palette as the game's were") {
  const Palette first = parse_palette(file_bytes(winter(), "pal0-0.dat")),
                usual = parse_palette(file_bytes(winter(), "pal0-c.dat"));
  const IndexImage fade = build_fade_table(first);
  CHECK(crc(fade.pixels) == 0xFDABDF28);
  CHECK(std::pair(+fade.at(128, 0), +fade.at(128, 63)) == std::pair(175, 130));
  CHECK(crc(build_ghost_table(first).pixels) == 0x3DAB4BE5);
  CHECK(crc(build_alpha_table(first).pixels) == 0x799941D0);
  CHECK(crc(build_fade_table(usual).pixels) == 0xB13970B1);
  CHECK(crc(build_ghost_table(usual).pixels) == 0x921F4BD9);
  CHECK(crc(build_alpha_table(usual).pixels) == 0xCB235610);
  CHECK(build_title_ghost_table(parse_palette(file_bytes(winter(), "backpal.dat"))).pixels ==
        file_bytes(winter(), "bgghost.dat"));
  CHECK(build_menu_ghost_table(parse_palette(file_bytes(winter(), "fepal0.dat"))).pixels ==
        file_bytes(winter(), "feghost0.dat"));
}

CORPUS_CASE("an edit to the balance values changes only its digits") {
  const Bytes original = file_bytes(winter(), "constant.dat");
  Constants constants = parse_constants(original);
  const auto written = [&] {
    return crc(encode_constants_like(original, edit_constants_text(constants.text, constants.entries)));
  };
  CHECK(written() == 0x5E9F48FB);
  std::ranges::find(constants.entries, "P3CONST_START_MANA", &Constants::Entry::name)->value = 50000;
  CHECK(written() == 0x95AFAB0A);
}

CORPUS_CASE("language files and sound banks are written back unchanged") {
  const CodePage page = CodePage::western;
  CHECK(crc(encode_language(parse_language(file_bytes(winter(), "lang00.dat"), page), page)) == 0x6CCA3629);
  for (const auto& [name, known] : {std::pair("popfightnew.sdt", 0x86DB414FU),
                                    {"popdrum022.sdt", 0xFEB6636D},
                                    {"popdrum222.sdt", 0xFFA13A23}}) {
    const Bytes original = file_bytes(winter(), name);
    CHECK(crc(edit_sound_bank(original, parse_sound_bank(original))) == known);
  }
}
