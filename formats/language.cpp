#include "formats/language.hpp"

#include "formats/limits.hpp"

namespace popt {

Language language_numbered(int number) {
  constexpr std::string_view names[] = {"English", "French",  "German", "",
                                        "Spanish", "Swedish", "Dutch",  "Polish"};
  return {number >= 0 && number < count_of(names) ? names[number] : "",
          number == 7 ? CodePage::central_european : CodePage::western};
}

std::vector<std::string> parse_language(ByteView bytes, CodePage page) {
  if (bytes.size() == 3) return {};  // The stub of a language that was not shipped.
  if (bytes.empty() || bytes.size() % 2 != 0)
    fail("expected text in 16-bit units, found {} bytes", bytes.size());
  std::vector<std::string> strings;
  std::u16string units;
  Reader in(bytes, as_text(bytes).starts_with("\xFF\xFE") ? 2 : 0);
  while (in.remaining() > 0) {
    const u16 unit = in.read<u16>();
    if (unit != 0) {
      units.push_back(static_cast<char16_t>(unit < 256 ? to_unicode(static_cast<u8>(unit), page) : unit));
      continue;
    }
    if (count_of(strings) == limits::text_entries)
      fail("expected at most {} strings, found more", limits::text_entries);
    strings.push_back(from_utf16(units));
    units.clear();
  }
  if (!units.empty())
    fail("expected string {} to end with a 0, found the end of the file at {}", strings.size(), bytes.size());
  return strings;
}

Bytes encode_language(const std::vector<std::string>& strings, CodePage page) {
  if (strings.empty()) return Bytes(3);
  Writer out;
  for (const std::string& text : strings) {
    for (const char32_t character : decode_utf8(text)) {
      const auto code = from_unicode(character, page);
      out(code ? std::vector<u16>{*code} : utf16_units(character));
    }
    out(u16{0});
  }
  return out.bytes;
}

Bytes edit_language(ByteView original, const std::vector<std::string>& strings, CodePage page) {
  const std::vector<std::string> before = parse_language(original, page);
  if (strings == before) return to_bytes(original);
  Reader in(original);
  Writer out;
  if (as_text(original).starts_with("\xFF\xFE")) out.append(in.take(2));
  for (std::size_t i = 0; i < strings.size(); ++i) {
    const std::size_t start = in.offset();
    while (i < before.size() && in.read<u16>() != 0) {
    }
    if (i < before.size() && strings[i] == before[i]) {
      out.append(original.subspan(start, in.offset() - start));
    } else {
      out.append(encode_language({strings[i]}, page));
    }
  }
  return out.bytes;
}

std::optional<int> level_title_string(int level) {
  constexpr std::array strings{610, 640, 647, 653, 660, 663, 667, 671, 674, 678, 683, 685, 687,
                               689, 691, 693, 696, 698, 700, 706, 708, 712, 714, 716, 718};
  if (level < 2001 || level > 2000 + count_of(strings)) return std::nullopt;
  return strings[level - 2001];
}

}  // namespace popt
