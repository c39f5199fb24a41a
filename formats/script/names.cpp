#include "formats/script/names.hpp"

#include <map>

#include "formats/text.hpp"

namespace popt::script {
namespace {

template <class Entry>
const Entry* entry_named(std::span<const Entry> table, std::string_view name) {
  static const std::map<std::string, const Entry*> by_name = [&] {
    std::map<std::string, const Entry*> names;
    for (const Entry& entry : table) {
      names[lower_case(entry.name)] = &entry;
      if (!entry.old_name.empty()) names[lower_case(entry.old_name)] = &entry;
    }
    return names;
  }();
  const auto found = by_name.find(lower_case(name));
  return found != by_name.end() ? found->second : nullptr;
}

}  // namespace

const Token* token_numbered(int number) {
  const auto found = std::ranges::find(tokens(), number, &Token::number);
  return found != tokens().end() ? &*found : nullptr;
}

const Token* token_named(std::string_view name) { return entry_named(tokens(), name); }

const Internal* internal_named(std::string_view name) { return entry_named(internals(), name); }

std::string internal_name(i32 number) {
  const auto found = std::ranges::find(internals(), number, &Internal::number);
  return found != internals().end() ? std::string(found->name) : fmt::format("INT_{}", number);
}

std::string argument_meaning(char letter) {
  if (letter == 'u') return "a variable, to get the result";
  std::vector<std::string_view> choices;
  for (const Token& token : tokens()) {
    if (token.kind == Token::keyword && token.arguments.find(letter) != std::string_view::npos)
      choices.push_back(token.name);
  }
  if (takes_value(letter)) choices.emplace_back("a value");
  std::string text;
  for (std::size_t i = 0; i < choices.size(); ++i)
    text.append(i == 0 ? "" : i + 1 < choices.size() ? ", " : " or ").append(choices[i]);
  return text;
}

}  // namespace popt::script
