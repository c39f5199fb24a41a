#include "formats/text.hpp"

#include <charconv>
#include <cmath>

namespace popt {
namespace {

/// The characters of codes 0x80 to 0xFF. Unassigned codes keep their number, as they do in Windows.
std::u16string_view upper_half(CodePage page) {
  switch (page) {
    case CodePage::western:
      return u"\u20AC\u0081\u201A\u0192\u201E\u2026\u2020\u2021\u02C6\u2030\u0160\u2039\u0152\u008D\u017D"
             u"\u008F\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u02DC\u2122\u0161\u203A\u0153\u009D"
             u"\u017E\u0178\u00A0\u00A1\u00A2\u00A3\u00A4\u00A5\u00A6\u00A7\u00A8\u00A9\u00AA\u00AB\u00AC"
             u"\u00AD\u00AE\u00AF\u00B0\u00B1\u00B2\u00B3\u00B4\u00B5\u00B6\u00B7\u00B8\u00B9\u00BA\u00BB"
             u"\u00BC\u00BD\u00BE\u00BF\u00C0\u00C1\u00C2\u00C3\u00C4\u00C5\u00C6\u00C7\u00C8\u00C9\u00CA"
             u"\u00CB\u00CC\u00CD\u00CE\u00CF\u00D0\u00D1\u00D2\u00D3\u00D4\u00D5\u00D6\u00D7\u00D8\u00D9"
             u"\u00DA\u00DB\u00DC\u00DD\u00DE\u00DF\u00E0\u00E1\u00E2\u00E3\u00E4\u00E5\u00E6\u00E7\u00E8"
             u"\u00E9\u00EA\u00EB\u00EC\u00ED\u00EE\u00EF\u00F0\u00F1\u00F2\u00F3\u00F4\u00F5\u00F6\u00F7"
             u"\u00F8\u00F9\u00FA\u00FB\u00FC\u00FD\u00FE\u00FF";
    case CodePage::central_european:
      return u"\u20AC\u0081\u201A\u0083\u201E\u2026\u2020\u2021\u0088\u2030\u0160\u2039\u015A\u0164\u017D"
             u"\u0179\u0090\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u0098\u2122\u0161\u203A\u015B\u0165"
             u"\u017E\u017A\u00A0\u02C7\u02D8\u0141\u00A4\u0104\u00A6\u00A7\u00A8\u00A9\u015E\u00AB\u00AC"
             u"\u00AD\u00AE\u017B\u00B0\u00B1\u02DB\u0142\u00B4\u00B5\u00B6\u00B7\u00B8\u0105\u015F\u00BB"
             u"\u013D\u02DD\u013E\u017C\u0154\u00C1\u00C2\u0102\u00C4\u0139\u0106\u00C7\u010C\u00C9\u0118"
             u"\u00CB\u011A\u00CD\u00CE\u010E\u0110\u0143\u0147\u00D3\u00D4\u0150\u00D6\u00D7\u0158\u016E"
             u"\u00DA\u0170\u00DC\u00DD\u0162\u00DF\u0155\u00E1\u00E2\u0103\u00E4\u013A\u0107\u00E7\u010D"
             u"\u00E9\u0119\u00EB\u011B\u00ED\u00EE\u010F\u0111\u0144\u0148\u00F3\u00F4\u0151\u00F6\u00F7"
             u"\u0159\u016F\u00FA\u0171\u00FC\u00FD\u0163\u02D9";
    case CodePage::cyrillic:
      return u"\u0402\u0403\u201A\u0453\u201E\u2026\u2020\u2021\u20AC\u2030\u0409\u2039\u040A\u040C\u040B"
             u"\u040F\u0452\u2018\u2019\u201C\u201D\u2022\u2013\u2014\u0098\u2122\u0459\u203A\u045A\u045C"
             u"\u045B\u045F\u00A0\u040E\u045E\u0408\u00A4\u0490\u00A6\u00A7\u0401\u00A9\u0404\u00AB\u00AC"
             u"\u00AD\u00AE\u0407\u00B0\u00B1\u0406\u0456\u0491\u00B5\u00B6\u00B7\u0451\u2116\u0454\u00BB"
             u"\u0458\u0405\u0455\u0457\u0410\u0411\u0412\u0413\u0414\u0415\u0416\u0417\u0418\u0419\u041A"
             u"\u041B\u041C\u041D\u041E\u041F\u0420\u0421\u0422\u0423\u0424\u0425\u0426\u0427\u0428\u0429"
             u"\u042A\u042B\u042C\u042D\u042E\u042F\u0430\u0431\u0432\u0433\u0434\u0435\u0436\u0437\u0438"
             u"\u0439\u043A\u043B\u043C\u043D\u043E\u043F\u0440\u0441\u0442\u0443\u0444\u0445\u0446\u0447"
             u"\u0448\u0449\u044A\u044B\u044C\u044D\u044E\u044F";
    case CodePage::dos:
      return u"\u00C7\u00FC\u00E9\u00E2\u00E4\u00E0\u00E5\u00E7\u00EA\u00EB\u00E8\u00EF\u00EE\u00EC\u00C4"
             u"\u00C5\u00C9\u00E6\u00C6\u00F4\u00F6\u00F2\u00FB\u00F9\u00FF\u00D6\u00DC\u00F8\u00A3\u00D8"
             u"\u00D7\u0192\u00E1\u00ED\u00F3\u00FA\u00F1\u00D1\u00AA\u00BA\u00BF\u00AE\u00AC\u00BD\u00BC"
             u"\u00A1\u00AB\u00BB\u2591\u2592\u2593\u2502\u2524\u00C1\u00C2\u00C0\u00A9\u2563\u2551\u2557"
             u"\u255D\u00A2\u00A5\u2510\u2514\u2534\u252C\u251C\u2500\u253C\u00E3\u00C3\u255A\u2554\u2569"
             u"\u2566\u2560\u2550\u256C\u00A4\u00F0\u00D0\u00CA\u00CB\u00C8\u0131\u00CD\u00CE\u00CF\u2518"
             u"\u250C\u2588\u2584\u00A6\u00CC\u2580\u00D3\u00DF\u00D4\u00D2\u00F5\u00D5\u00B5\u00FE\u00DE"
             u"\u00DA\u00DB\u00D9\u00FD\u00DD\u00AF\u00B4\u00AD\u00B1\u2017\u00BE\u00B6\u00A7\u00F7\u00B8"
             u"\u00B0\u00A8\u00B7\u00B9\u00B3\u00B2\u25A0\u00A0";
  }
  return {};
}

/// The length of the UTF-8 sequence that starts `text`, or 0 if it is malformed.
int read_utf8(std::string_view text, char32_t& character) {
  const auto lead = static_cast<u8>(text[0]);
  const int length = std::countl_one(lead);
  character = lead & (0x7FU >> length);
  if (length == 0) return 1;
  if (length == 1 || length > 4 || count_of(text) < length) return 0;
  for (int i = 1; i < length; ++i) {
    if ((text[i] & 0xC0) != 0x80) return 0;
    character = character << 6 | (text[i] & 0x3F);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = character >= 0xD800 && character < 0xE000;
  return character < smallest[length] || character > 0x10FFFF || surrogate ? 0 : length;
}

bool is_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    char32_t character = 0;
    const int length = static_cast<u8>(text[at]) < 128 ? 1 : read_utf8(text.substr(at), character);
    if (length == 0) return false;
    at += length;
  }
  return true;
}

std::string decode_any_encoding(ByteView bytes) {
  const std::string_view text = as_text(bytes);
  const bool two = bytes.size() >= 2;
  const bool little = text.starts_with("\xFF\xFE") || (two && bytes[0] != 0 && bytes[1] == 0);
  const bool big = text.starts_with("\xFE\xFF") || (two && bytes[0] == 0 && bytes[1] != 0);
  if (!little && !big) return is_utf8(text) ? std::string(text) : encode_utf8(decode_utf8(text));
  if (bytes.size() % 2 != 0) fail("expected UTF-16 text of an even size, found {} bytes", bytes.size());
  std::u16string units;
  for (std::size_t i = 0; i < bytes.size(); i += 2) {
    units.push_back(
        static_cast<char16_t>(little ? bytes[i] | bytes[i + 1] << 8 : bytes[i] << 8 | bytes[i + 1]));
  }
  return from_utf16(units);
}

/// The length of the one-character item that starts `pattern`, or 0 if `c` does not match it.
std::size_t match_glob_item(std::string_view pattern, char c) {
  const std::size_t close = pattern[0] == '[' ? pattern.find(']') : std::string_view::npos;
  if (close == std::string_view::npos) return pattern[0] == c || (pattern[0] == '?' && c != '/') ? 1 : 0;
  for (std::size_t i = 1; i < close; ++i) {
    const char low = pattern[i];
    if (i + 2 < close && pattern[i + 1] == '-') i += 2;
    if (c >= low && c <= pattern[i]) return close + 1;
  }
  return 0;
}

}  // namespace

char32_t to_unicode(u8 code, CodePage page) { return code < 128 ? code : upper_half(page)[code - 128]; }

std::optional<u8> from_unicode(char32_t character, CodePage page) {
  for (int code = 0; code < 256; ++code) {
    if (to_unicode(static_cast<u8>(code), page) == character) return static_cast<u8>(code);
  }
  return std::nullopt;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text.push_back(static_cast<char>(character));
    return;
  }
  const int more = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>(0xFF80U >> more | character >> (6 * more)));
  for (int i = more - 1; i >= 0; --i) text.push_back(static_cast<char>(0x80 | (character >> (6 * i) & 0x3F)));
}

std::u32string decode_utf8(std::string_view text) {
  std::u32string result;
  while (!text.empty()) {
    char32_t character = 0;
    const int length = read_utf8(text, character);
    result.push_back(length > 0 ? character : to_unicode(static_cast<u8>(text[0]), CodePage::western));
    text.remove_prefix(std::max(length, 1));
  }
  return result;
}

std::string encode_utf8(std::u32string_view text) {
  std::string result;
  for (const char32_t character : text) append_utf8(result, character);
  return result;
}

std::string from_utf16(std::u16string_view units) {
  std::string result;
  for (std::size_t i = 0; i < units.size(); ++i) {
    char32_t character = units[i];
    if (character >> 10 == 0x36 && i + 1 < units.size() && units[i + 1] >> 10 == 0x37) {
      character = 0x10000 + ((character & 0x3FF) << 10) + (units[++i] & 0x3FF);
    } else if (character >> 11 == 0x1B) {
      character = 0xFFFD;
    }
    append_utf8(result, character);
  }
  return result;
}

std::vector<u16> utf16_units(char32_t character) {
  if (character <= 0xFFFF) return {static_cast<u16>(character)};
  return {static_cast<u16>(0xD7C0 + (character >> 10)), static_cast<u16>(0xDC00 + (character & 0x3FF))};
}

std::string decode_text_file(ByteView bytes) {
  std::string decoded = decode_any_encoding(bytes);
  std::string_view text = decoded;
  while (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // The end-of-file mark of DOS editors.
  if (text.size() == decoded.size() && text.find('\r') == std::string_view::npos) return decoded;
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      result.push_back(text[i]);
    } else if (i + 1 == text.size() || text[i + 1] != '\n') {
      result.push_back('\n');
    }
  }
  return result;
}

std::string field_text(ByteView field) {
  std::string result;
  for (const u8 code : field) {
    if (code == 0) break;
    append_utf8(result, to_unicode(code, CodePage::western));
  }
  return result;
}

void set_field_text(std::span<u8> field, std::string_view text) {
  if (field_text(field) == text) return;
  const std::u32string characters = decode_utf8(text);
  if (characters.size() >= field.size()) {
    fail("expected at most {} characters, found {}", field.size() - 1, characters.size());
  }
  std::fill(field.begin(), field.end(), 0);
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const auto code = from_unicode(characters[i], CodePage::western);
    if (!code) fail("expected Windows-1252 characters, found U+{:04X}", static_cast<u32>(characters[i]));
    field[i] = *code;
  }
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c + ('a' - 'A'));
  }
  return result;
}

std::string slug(std::string_view text) {
  std::string result;
  for (const char c : lower_case(text)) {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
      result.push_back(c);
    } else if (!result.empty() && result.back() != '-') {
      result.push_back('-');
    }
  }
  if (result.ends_with('-')) result.pop_back();
  return result;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    if (count_of(parts) >= 1 << 20) fail("expected at most {} lines or fields, found more", 1 << 20);
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::optional<double> to_number(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

bool glob_matches(std::string_view pattern, std::string_view text) {
  while (!pattern.empty() && pattern[0] != '*') {
    const std::size_t used = text.empty() ? 0 : match_glob_item(pattern, text[0]);
    if (used == 0) return false;
    pattern.remove_prefix(used);
    text.remove_prefix(1);
  }
  if (pattern.empty()) return text.empty();
  const std::size_t stars = std::min(pattern.find_first_not_of('*'), pattern.size());
  for (std::size_t skipped = 0;; ++skipped) {
    if (glob_matches(pattern.substr(stars), text.substr(skipped))) return true;
    if (skipped == text.size() || (stars == 1 && text[skipped] == '/')) return false;
  }
}

std::string printable(std::string_view text) {
  std::string result;
  for (const char32_t c : decode_utf8(text)) {
    const bool turns_text = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    if (c == '\n' || c == '\t') {
      result += c == '\n' ? "\\n" : "\\t";
    } else if (c < ' ' || (c >= 0x7F && c < 0xA0)) {
      result += fmt::format("\\x{:02x}", static_cast<u32>(c));
    } else if (turns_text) {
      result += fmt::format("\\u{:04x}", static_cast<u32>(c));
    } else {
      append_utf8(result, c);
    }
  }
  return result;
}

bool is_typed_text(ByteView bytes) {
  const bool marked = as_text(bytes).starts_with("\xFF\xFE") || as_text(bytes).starts_with("\xFE\xFF");
  // Without its mark, UTF-16 cannot be told from small numbers.
  if (marked ? bytes.size() % 2 != 0 : std::count(bytes.begin(), bytes.end(), 0) > 0) return false;
  const std::string text = decode_text_file(bytes);
  return std::none_of(text.begin(), text.end(),
                      [](char c) { return static_cast<u8>(c) < ' ' && c != '\n' && c != '\t'; });
}

Bytes encode_text_like(ByteView model, std::string_view text) {
  const std::string_view stored = as_text(model);
  const std::string decoded = decode_any_encoding(model);
  const bool little = stored.starts_with("\xFF\xFE"), big = stored.starts_with("\xFE\xFF");
  const bool is_utf8 = decoded == stored && std::ranges::any_of(model, [](u8 byte) { return byte >= 128; });
  const bool bare_line_ends =
      decoded.find('\n') != std::string::npos && decoded.find('\r') == std::string::npos;
  std::u32string characters = decoded.starts_with("\xEF\xBB\xBF") ? U"\uFEFF" : U"";
  for (const char32_t c : decode_utf8(text)) {
    if (c == '\n' && !bare_line_ends) characters += '\r';
    characters += c;
  }
  if (decoded.ends_with('\x1A')) characters += U'\x1A';
  if (is_utf8) return to_bytes(as_bytes(encode_utf8(characters)));
  Writer out;
  int line = 1;
  for (const char32_t c : characters) {
    line += c == '\n' ? 1 : 0;
    if (little || big) {
      for (const u16 unit : utf16_units(c)) out(little ? unit : static_cast<u16>(unit << 8 | unit >> 8));
    } else if (const std::optional<u8> code = from_unicode(c, CodePage::western)) {
      out(*code);
    } else {
      fail("line {}: expected characters of Windows-1252, found U+{:04X}", line, static_cast<u32>(c));
    }
  }
  return out.bytes;
}

}  // namespace popt
