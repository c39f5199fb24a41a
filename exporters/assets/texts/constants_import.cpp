#include "exporters/assets/texts/texts.hpp"
#include "formats/constants.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr std::string_view constant_prefix = "P3CONST_";

/// A name, and how many of that name come before it.
using ConstantKey = std::pair<std::string, int>;

std::map<ConstantKey, i64> values_by_key(const std::vector<Constants::Entry>& entries) {
  std::map<ConstantKey, i64> values;
  std::map<std::string, int> seen;
  for (const Constants::Entry& entry : entries) values[{entry.name, seen[entry.name]++}] = entry.value;
  return values;
}

class ConstantsImporter {
 public:
  ConstantsImporter(Workbench& bench, const Bytes& original)
      : bench_(bench), stored_(parse_constants(original)), text_(stored_.text) {}

  const std::string& text() const { return text_; }
  bool is_changed() const { return text_ != stored_.text; }

  void read_text(const std::string& path) {
    const Constants edited = bench_.read(path, parse_constants);
    const std::vector<std::string_view> old_lines = split(stored_.text, '\n'),
                                        lines = split(edited.text, '\n');
    const std::set<std::string_view> known(old_lines.begin(), old_lines.end());
    for (int i = 0; i < count_of(lines); ++i) {
      const std::string_view code = trim(lines[i]);
      if (known.contains(lines[i]) || code.empty() || code.starts_with('#') || code.starts_with("//"))
        continue;
      const std::size_t equals = code.find('=');
      const bool spaced = equals != std::string_view::npos && equals > 0 &&
                          (code[equals - 1] == ' ' || code[equals - 1] == '\t');
      if (!code.starts_with(constant_prefix) || !spaced ||
          std::ranges::count(edited.unreadable_lines, i + 1) > 0)
        bench_.warn(path, fmt::format("line {}: expected {}NAME = whole number, with a blank before the =, "
                                      "found a line that the game may pass over",
                                      i + 1, constant_prefix));
    }
    text_ = edited.text;
    bench_.settle(path, is_changed());
  }

  /// What the JSON changes of the original is changed in the text, which may have edits of its own.
  void read_json(const std::string& path, const std::string& text_path) {
    const std::map<ConstantKey, i64> before = values_by_key(stored_.entries);
    std::vector<Constants::Entry> listed;
    bool all_named = true;
    bench_.read_json(path, [&](const JsonValue& json) {
      std::map<std::string, int> seen;
      for (const JsonValue& item : json["constants"].items())
        all_named = item.attempt([&] { read_entry(item, before, seen, listed); }) && all_named;
    });
    const std::map<ConstantKey, i64> wanted = values_by_key(listed),
                                     in_text = values_by_key(parse_constants(as_bytes(text_)).entries);
    std::map<ConstantKey, i64> merged = in_text;
    for (const auto& [key, value] : wanted) {
      const std::optional<i64> old = before.contains(key) ? std::optional(before.at(key)) : std::nullopt;
      if (value == old) continue;
      if (in_text.contains(key) && in_text.at(key) != old && in_text.at(key) != value)
        bench_.refuse(text_path, fmt::format("{}: expected one new value, found another in {}, which is used",
                                             key.first, bench_.spelling(path)));
      merged[key] = value;
    }
    // An entry with a bad name may be one of those that seem deleted.
    if (all_named)
      std::erase_if(merged, [&](const auto& entry) {
        return before.contains(entry.first) && !wanted.contains(entry.first);
      });
    std::vector<Constants::Entry> entries;
    entries.reserve(merged.size());
    for (const auto& [key, value] : merged) entries.push_back({key.first, value});
    bench_.settle(path, wanted != before);
    text_ = edit_constants_text(text_, entries);
  }

 private:
  void read_entry(const JsonValue& item, const std::map<ConstantKey, i64>& before,
                  std::map<std::string, int>& seen, std::vector<Constants::Entry>& listed) const {
    const std::string name = item["name"].text();
    const ConstantKey key{name, seen[name]};
    const bool is_new = !before.contains(key);
    const auto odd = [](char c) { return c <= ' ' || c > '~' || c == '=' || c == '#' || c == '/'; };
    if (is_new && (name.empty() || std::ranges::any_of(name, odd)))
      item["name"].refuse("a name of ASCII with no blank, =, # or /");
    const JsonValue stored = item["value"];
    i64 value = is_new ? 0 : before.at(key);
    if (is_new || stored.json() != value) {
      if (!stored.attempt([&] { value = stored.as<i32>(); }) && is_new) return;
      if (key.second > 0)
        stored.warn(fmt::format("is packed, but the game uses the first {} and not this one", name));
    }
    if (is_new && key.second == 0) warn_of_new_name(item["name"], name);
    ++seen[name];
    listed.push_back({name, value});
  }

  /// Patches add names, so any is allowed. One that is nearly a known one is more likely a slip.
  void warn_of_new_name(const JsonValue& value, const std::string& name) const {
    if (!name.starts_with(constant_prefix))
      return value.warn(
          fmt::format("is packed, but the game reads only names that start with {}", constant_prefix));
    std::vector<std::string> known;
    for (const Constants::Entry& entry : stored_.entries)
      known.push_back(entry.name.substr(std::min(constant_prefix.size(), entry.name.size())));
    if (const std::string nearest = nearest_name(name.substr(constant_prefix.size()), known);
        !nearest.empty())
      value.warn(
          fmt::format("{} is packed as a new name; did you mean {}{}?", name, constant_prefix, nearest));
  }

  Workbench& bench_;
  const Constants stored_;
  std::string text_;
};

}  // namespace

void pack_constants(Workbench& bench, const std::string& json, const InputRecord& source) {
  const std::string text = json.substr(0, json.rfind('.')) + ".txt";
  const Bytes original = bench.original_bytes(source);
  ConstantsImporter importer(bench, original);
  if (bench.wanted(text)) bench.attempt(text, [&] { importer.read_text(text); });
  if (bench.wanted(json)) bench.attempt(json, [&] { importer.read_json(json, text); });
  bench.add(game_path_of(source),
            importer.is_changed() ? encode_constants_like(original, importer.text()) : original, &source);
}

}  // namespace popt
