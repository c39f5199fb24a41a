#include "formats/constants.hpp"

#include <deque>
#include <map>
#include <set>

#include "formats/cipher.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr std::string_view cipher_mark = "@~";

std::optional<Constants::Entry> parse_assignment(std::string_view code) {
  const std::size_t equals = code.find('=');
  if (equals == std::string_view::npos) return std::nullopt;
  const std::string_view name = trim(code.substr(0, equals));
  const auto value = to_number(code.substr(equals + 1));
  if (name.empty() || name.find_first_of(" \t") != std::string_view::npos || !value || *value < -1e15 ||
      *value > 1e15)
    return std::nullopt;
  if (static_cast<double>(static_cast<i64>(*value)) != *value ||
      code.find('.', equals) != std::string_view::npos)
    return std::nullopt;
  return Constants::Entry{std::string(name), static_cast<i64>(*value)};
}

std::size_t comment_start(std::string_view line) {
  return std::min({line.find('#'), line.find("//"), line.size()});
}

}  // namespace

Constants parse_constants(ByteView bytes) {
  const bool enciphered = as_text(bytes).starts_with(cipher_mark);
  const Bytes plain = enciphered ? apply_cipher(bytes) : to_bytes(bytes);
  Constants constants{decode_text_file(ByteView(plain).subspan(enciphered ? cipher_mark.size() : 0))};
  int number = 0;
  for (const std::string_view line : split(constants.text, '\n')) {
    ++number;
    const std::size_t comment = comment_start(line);
    const std::string_view code = trim(line.substr(0, comment));
    if (code.empty()) continue;
    if (auto entry = parse_assignment(code)) {
      entry->comment = trim(line.substr(std::min(line.find_first_not_of("#/", comment), line.size())));
      constants.entries.push_back(std::move(*entry));
    } else {
      constants.unreadable_lines.push_back(number);
    }
  }
  const bool only_comments = !enciphered && constants.unreadable_lines.empty() && !bytes.empty();
  if (constants.entries.empty() && !only_comments)
    fail("expected lines of NAME = whole number, found none in {} bytes", bytes.size());
  return constants;
}

Bytes encode_constants(const std::vector<Constants::Entry>& entries, bool enciphered) {
  Writer out;
  if (enciphered) out.append(apply_cipher(as_bytes(cipher_mark)));
  for (const Constants::Entry& entry : entries) {
    out.append(fmt::format("{}\t=\t{}{}{}\r\n", entry.name, entry.value, entry.comment.empty() ? "" : "\t# ",
                           entry.comment));
  }
  return enciphered ? apply_cipher(out.bytes) : out.bytes;
}

std::string edit_constants_text(std::string_view text, const std::vector<Constants::Entry>& entries) {
  std::map<std::string, std::deque<const Constants::Entry*>> waiting;
  for (const Constants::Entry& entry : entries) waiting[entry.name].push_back(&entry);
  std::set<const Constants::Entry*> placed;
  std::string result;
  for (const std::string_view stored : split(text, '\n')) {
    std::string line(stored);
    const std::string_view code = trim(stored.substr(0, comment_start(stored)));
    if (const std::optional<Constants::Entry> old = parse_assignment(code);
        old && waiting[old->name].empty()) {
      line.insert(0, "# ");
    } else if (old) {
      const Constants::Entry* entry = waiting[old->name].front();
      waiting[old->name].pop_front();
      placed.insert(entry);
      const std::string_view digits = trim(code.substr(code.find('=') + 1));
      if (entry->value != old->value)
        line.replace(digits.data() - stored.data(), digits.size(), std::to_string(entry->value));
    }
    result += line + '\n';
  }
  result.pop_back();
  for (const Constants::Entry& entry : entries) {
    if (!placed.contains(&entry))
      result += fmt::format("{}{} = {}\n", result.empty() || result.ends_with('\n') ? "" : "\n", entry.name,
                            entry.value);
  }
  return result;
}

Bytes encode_constants_like(ByteView original, std::string_view text) {
  if (!as_text(original).starts_with(cipher_mark)) return encode_text_like(original, text);
  Writer out;
  out(apply_cipher(as_bytes(cipher_mark)),
      encode_text_like(ByteView(apply_cipher(original)).subspan(cipher_mark.size()), text));
  return apply_cipher(out.bytes);
}

}  // namespace popt
