#include "exporters/assets/texts/texts.hpp"
#include "formats/language.hpp"
#include "formats/limits.hpp"

namespace popt {
namespace {

/// The conversions of C's `printf` in a string, such as "%d%s". The game passes exactly those.
std::string formats_of(std::string_view text) {
  std::string formats;
  for (std::size_t at = text.find('%'); at != std::string_view::npos; at = text.find('%', at + 1)) {
    at = text.find_first_not_of("-+#.0123456789lh", at + 1);
    if (at == std::string_view::npos) break;
    if (std::string_view("cdiufgesxXpn").find(text[at]) != std::string_view::npos) formats += {'%', text[at]};
  }
  return formats;
}

std::string read_string(const JsonValue& value, const std::string* before, CodePage page) {
  std::string text = value.text();
  if (before != nullptr && text == *before) return text;
  if (text.find('\0') != std::string::npos) value.refuse("a string with no NUL in it");
  for (const char32_t c : decode_utf8(text)) {
    if (c >= ' ' && from_unicode(c, page)) continue;
    // A unit below 256 is a byte of the code page, so such a character cannot be stored at all.
    if (c >= ' ' && c < 256)
      value.refuse(fmt::format("characters of Windows-{}, which lacks U+{:04X}", static_cast<int>(page),
                               static_cast<u32>(c)));
    value.warn(fmt::format("has U+{:04X}, which the game's fonts for Windows-{} lack", static_cast<u32>(c),
                           static_cast<int>(page)));
    break;
  }
  if (before != nullptr && formats_of(text) != formats_of(*before))
    value.warn(fmt::format("had the formats \"{}\" and now has \"{}\", which can crash the game",
                           formats_of(*before), formats_of(text)));
  return text;
}

/// Whether a string was put into the middle, so that the old last ones now stand further on.
bool has_shifted(const std::vector<std::string>& before, const std::vector<std::string>& after) {
  const auto first = std::mismatch(before.begin(), before.end(), after.begin()).first;
  const auto moved = std::mismatch(before.rbegin(), std::make_reverse_iterator(first), after.rbegin()).first;
  return after.size() > before.size() &&
         std::any_of(before.rbegin(), moved, [](const std::string& text) { return !text.empty(); });
}

}  // namespace

void pack_language(Workbench& bench, const std::string& json, const InputRecord* source) {
  const std::string name =
      source != nullptr ? file_name_of(*source) : json.substr(json.find('/') + 1, 6) + ".dat";
  const Language language = language_numbered(GameFile{.name = name}.number());
  const GameFile* file = source != nullptr ? bench.game.find(name) : nullptr;
  const Bytes original =
      file != nullptr ? bench.game.parse(*file, to_bytes) : encode_language({}, language.page);
  const std::vector<std::string> before = parse_language(original, language.page);
  std::vector<std::string> strings = before;
  bench.read_json(json, [&](const JsonValue& root) {
    for (const char* key : {"language", "code_page"}) root.has(key);  // A new language is a copy of another.
    if (source != nullptr)
      root.ignore("language", {name_or_null(language.name)},
                  "a copy of this file under that language's number");
    if (source != nullptr)
      root.ignore("code_page", {static_cast<int>(language.page)},
                  "a copy of this file under another language's number");
    const std::vector<JsonValue> items = root["strings"].items();
    if (items.size() < before.size() || count_of(items) > limits::text_entries) {
      fail(
          "strings: expected at least the {} that it had, since the game finds each by its place, found {}; "
          "empty a string in place of deleting it",
          before.size(), items.size());
    }
    strings.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i)
      items[i].attempt([&] {
        strings[i] = read_string(items[i], i < before.size() ? &before[i] : nullptr, language.page);
      });
    if (has_shifted(before, strings))
      root["strings"].warn(
          "some have moved to later places, but the game finds each by its place; add new ones at the end");
  });
  bench.add_from(json, "language/" + name, edit_language(original, strings, language.page), source);
}

}  // namespace popt
