#include "formats/text.hpp"

#include "tests/support.hpp"

TEST_CASE("a field ends at its first NUL and is Windows-1252") {
  CHECK(field_text(as_bytes(std::string_view("Caf\xE9 \x99\0old", 10))) == "Café ™");
  std::array<u8, 4> field{};
  CHECK_THROWS_AS(set_field_text(field, "four"), Error);
  CHECK_THROWS_AS(set_field_text(field, "Ж"), Error);
}

TEST_CASE("text files read alike in every encoding") {
  using namespace std::string_view_literals;
  for (const std::string_view stored : {"aé\nb"sv,
                                        "\xEF\xBB\xBF"
                                        "aé\r\nb"sv,
                                        "a\xE9\rb"sv,
                                        "\xFF\xFE"
                                        "a\0\xE9\0\n\0b\0"sv,
                                        "\xFE\xFF\0a\0\xE9\0\n\0b"sv, "a\0\xE9\0\n\0b\0"sv}) {
    CHECK(decode_text_file(as_bytes(stored)) == "aé\nb");
  }
  CHECK(from_utf16(u"\U0001F30B") == "\xF0\x9F\x8C\x8B");
}

TEST_CASE("a star stays within a folder and two cross folders") {
  CHECK(glob_matches("levels/*/terrain.png", "levels/levl2001/terrain.png"));
  CHECK_FALSE(glob_matches("levels/*.png", "levels/levl2001/terrain.png"));
  CHECK(glob_matches("levels/**.png", "levels/levl2001/terrain.png"));
  CHECK(glob_matches("themes/[0-3c]", "themes/c"));
  CHECK_FALSE(glob_matches("themes/[0-3c]", "themes/4"));
}
