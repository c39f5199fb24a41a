#include <regex>

#include "formats/script/script.hpp"

#include "formats/script/attributes.hpp"
#include "formats/script/names.hpp"
#include "formats/text.hpp"
#include "tests/support.hpp"

namespace {

constexpr std::string_view editor_example = R"({
  IF ( INT_GAME_TURN == 0 )
  {
    SET $n 0
  }
  ENDIF
  EVERY 64 8
  {
    IF ( $n < 3 && INT_MY_MANA > 63 || $n == 7 )
    {
      DO GIVE_ONE_SHOT INT_SWARM BLUE
    }
    ENDIF
  }
}
SCRIPT_END
)";

constexpr std::string_view bullfrog_example = R"(COMPUTER_PLAYER 1
BEGIN
  IF (INT_GAME_TURN==0)
  BEGIN SET USER_N 0 END
  ENDIF
  EVERY 64 8
  BEGIN
    IF ((USER_N<3) &&
        ((INT_MY_MANA>63) || (USER_N==7)))
    BEGIN
      DO GIVE_ONE_SHOT INT_INSECT_PLAGUE BLUE
    END
    ENDIF
  END
END
SCRIPT_END
)";

Bytes binary_of(std::string_view text) { return encode_script(compile_script(as_bytes(text)).script); }
std::string text_of(ByteView binary) { return decompile_script(parse_script(binary)).text; }

std::string with(std::string_view text, std::string_view from, std::string_view to) {
  return std::string(text).replace(text.find(from), from.size(), to);
}

std::string repeated(std::string_view text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace

TEST_CASE("both dialects of a script compile to the known bytes") {
  CHECK(crc(binary_of(editor_example)) == 0xC1630F32);
  CHECK(crc(binary_of(bullfrog_example)) == 0xC1630F32);
  CHECK(crc(binary_of(fmt::format("//! fill 3\n{}", editor_example))) == 0x62B1AFCE);
  CHECK(crc(binary_of("{ }")) == 0x97BF9F8E);

  const Script script = compile_script(as_bytes(editor_example)).script;
  const std::vector<Script::Field> fields{{2, 0}, {0, 0}, {1, 0},    {0, 63},
                                          {0, 7}, {0, 3}, {2, 1048}, {2, 1188}};
  const std::vector<u16> every{1005, 3, 4,    1003, 1000, 1020, 1013, 2,    5, 1021, 1012,
                               6,    3, 1014, 2,    4,    1003, 1006, 1115, 7, 1118};
  CHECK(std::ranges::equal(fields, std::span(script.fields).first(fields.size())));
  CHECK(std::search(script.words.begin(), script.words.end(), std::begin(every), std::end(every)) !=
        script.words.end());
  CHECK(decompile_script(script).words == 38);
  CHECK(decompile_script(script).text ==
        with(with(with(editor_example, "$n", "$0"), "$n", "$0"), "$n", "$0"));
}

TEST_CASE("what the editor's dialect cannot say survives being decompiled") {
  const std::string left_nested =
      with(editor_example, "$n < 3 && INT_MY_MANA > 63", "( $n < 3 && INT_MY_MANA > 63 )");
  CHECK(crc(binary_of(left_nested)) == 0xB700F216);
  CHECK(text_of(binary_of(left_nested)).find("IF ( ( $0 < 3 && INT_MY_MANA > 63 ) || $0 == 7 )") !=
        std::string::npos);
  for (const int size : {8328, 9480, 12552}) {
    for (const std::string_view more : {"", "//! fill 3\n", "//! slots\n"}) {
      const Bytes bytes =
          binary_of(fmt::format("//! size {}\n{}{}", size, more, with(left_nested, "SET $n", "SET $7")));
      CHECK(count_of(bytes) == size);
      CHECK(binary_of(text_of(bytes)) == bytes);
      CHECK(parse_script(bytes).fields[2].value == (more == "//! slots\n" ? 7 : 0));
    }
  }
  CHECK(binary_of("{ EVERY 64 { } }") != binary_of("{ EVERY 64 1 { } }"));
  CHECK(binary_of("{ SET $a INT_BLAST }") == binary_of("{ set $A int_1185 }"));
}

TEST_CASE("every command and internal value compiles, comes back, and is in the manual") {
  const std::string manual = decode_text_file(read_file(POPT_DOCS "/formats/script-names.md"));
  int commands = 0;
  for (const script::Token& token : script::tokens()) {
    if (token.kind != script::Token::command) continue;
    ++commands;
    std::string line = fmt::format("DO {}", token.name);
    for (const char letter : token.arguments) {
      const auto keyword = std::ranges::find_if(script::tokens(), [&](const script::Token& other) {
        return other.kind == script::Token::keyword && other.arguments.find(letter) != std::string_view::npos;
      });
      line += fmt::format(" {}", keyword != script::tokens().end() ? keyword->name : "$0");
    }
    CHECK(text_of(binary_of("{ " + line + " }")) == "{\n  " + line + "\n}\nSCRIPT_END\n");
    CHECK_MESSAGE(manual.find(fmt::format("| `{}` | {}", token.name, token.arguments)) != std::string::npos,
                  token.name);
  }
  CHECK(commands == 168);
  CHECK(script::internals().size() == 262);
  for (const script::Internal& internal : script::internals()) {
    const Script script = compile_script(as_bytes(fmt::format("{{ SET $a {} }}", internal.name))).script;
    CHECK(script.fields[1] == Script::Field{Script::Field::internal, internal.number});
    CHECK_MESSAGE(manual.find(fmt::format("`{}`", internal.name)) != std::string::npos, internal.name);
  }
}

TEST_CASE("a mistake in a script is named by its line and column") {
  const std::pair<std::string, const char*> cases[] = {
      {"{\n  DO GIVE_ONE_SHOOT INT_SWARM BLUE\n}", "line 2, column 6: .*GIVE_ONE_SHOT"},
      {"{\r\n\r\n SET $a INT_MY_MANNA\r\n}", "line 3, column 9: .*INT_MY_MANA"},
      {"{\r DO GIVE_ONE_SHOT INT_SWARM\r}", "line 3, column 1: .*GIVE_ONE_SHOT"},
      {"{ DO STATE_TRAIN_PEOPLE ON ON }", "line 1, column 28"},
      {"{ DO STATE_TRAIN_PEOPLE BLUE }", "line 1, column 25: .*ON"},
      {"{ SET INT_MY_MANA 1 }", "line 1, column 7"},
      {"{ EVERY 100 { } }", "line 1, column 9: .*power of two"},
      {"{ SET $a 2147483648 }", "line 1, column 10"},
      {"{ IF ( $a > 1 ) { } }", "line 1, column 21: .*ENDIF"},
      {"{ /* open", "line 1, column 3"},
      {"{", "line 1"},
      {"{ IF " + repeated("(", 100000), "deep"},
      {"{" + repeated(" EVERY 2 {", 1300), "deep"},
      {"{" + repeated(" SET $a 1", 1400) + " }", "4096"}};
  for (const auto& [text, pattern] : cases) {
    std::string message;
    try {
      binary_of(text);
    } catch (const Error& error) {
      message = error.what();
    }
    const std::string start = text.substr(0, 60);
    CHECK_MESSAGE(std::regex_search(message, std::regex(pattern)), start, " gave ", message);
  }
  std::string variables, constants;
  for (int i = 0; i < 65; ++i) variables += fmt::format(" SET $v{} 1", i);
  for (int i = 0; i < 512; ++i) constants += fmt::format(" SET $a {}", i);
  CHECK_THROWS_WITH_AS(binary_of("{" + variables + " }"), doctest::Contains("64"), Error);
  CHECK_THROWS_WITH_AS(binary_of("{" + constants + " }"), doctest::Contains("512"), Error);
}

TEST_CASE("what is only suspect in a script is a warning") {
  for (const std::string_view text :
       {"{ SET INT_ATTR_EXPANSION 256 }", "{ IF ( 1 > 2 && 1 > 3 || 1 > 4 ) { } ENDIF }", "{ SET $a $b }",
        "{ SET $a>1 0 }", "{ EVERY 16384 { } }"})
    CHECK_MESSAGE(compile_script(as_bytes(text)).warnings.size() == 1, text);
  CHECK(compile_script(as_bytes(bullfrog_example)).warnings.empty());
}

TEST_CASE("a damaged script is refused by its word") {
  const Script good = compile_script(as_bytes(editor_example)).script;
  for (const auto& [at, word] : {std::pair<int, u16>{0, 11}, {1, 1004}, {3, 1049}, {4, 600}, {37, 0}}) {
    Script script = good;
    script.words[at] = word;
    CHECK_THROWS_AS(decompile_script(parse_script(encode_script(script))), Error);
  }
  for (const auto& [at, field] : {std::pair<int, Script::Field>{0, {3, 0}}, {2, {1, 64}}, {3, {1, 0}}}) {
    Script script = good;
    script.fields[at] = field;
    CHECK_THROWS_WITH_AS(decompile_script(script), doctest::Contains("word "), Error);
  }
  CHECK_THROWS_AS(parse_script(Bytes(12551)), Error);
}

CORPUS_CASE("the real scripts have their known counts, and compile back") {
  struct Known {
    Game& game;
    const char* name;
    u32 crc;
    std::array<int, 7> counts;
  };
  for (const Known& known : {Known{winter(), "cpscr010.dat", 0x09326F6E, {817, 113, 11, 21, 3, 64, 102}},
                             {winter(), "cpscr011.dat", 0x6CAE5EE7, {812, 112, 11, 21, 3, 62, 102}},
                             {winter(), "cpscr012.dat", 0xA3257E5F, {812, 111, 11, 21, 3, 62, 102}},
                             {spring(), "cpscr001.dat", 0x38EC21B4, {863, 142, 11, 26, 5, 84, 74}},
                             {spring(), "cpscr003.dat", 0xCE09B971, {1307, 164, 21, 48, 6, 94, 113}},
                             {spring(), "cpscr009.dat", 0x476D17E5, {856, 144, 10, 26, 7, 78, 72}}}) {
    const ScriptText s = decompile_script(parse_script(file_bytes(known.game, known.name)));
    CHECK(std::array{s.words, s.fields, s.variables, s.ifs, s.everys, s.commands, s.assignments} ==
          known.counts);
    CHECK(crc(binary_of(s.text)) == known.crc);
  }
  CHECK(
      text_of(file_bytes(winter(), "cpscr010.dat"))
          .starts_with("{\n  IF ( INT_GAME_TURN == 0 )\n  {\n    SET $0 0\n    DO SET_ATTACK_VARIABLE $0\n"));

  const ComputerAttributes few = parse_computer_attributes(file_bytes(winter(), "cpatr010.dat")),
                           all = parse_computer_attributes(file_bytes(spring(), "cpatr003.dat"));
  CHECK(std::tuple(crc(encode_computer_attributes(few)), field_text(few.name), few.spells, few.buildings) ==
        std::tuple(0x1D18BB86U, "010", 0x2002CU, 0xB2U));
  CHECK(std::tuple(crc(encode_computer_attributes(all)), field_text(all.name), all.spells, all.buildings) ==
        std::tuple(0xD577EDEEU, "Universal", 0xBFFFCU, 0xA1F2U));
}
