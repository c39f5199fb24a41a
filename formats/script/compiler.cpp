#include <charconv>
#include <limits>
#include <map>
#include <set>

#include "formats/limits.hpp"
#include "formats/script/lexer.hpp"
#include "formats/script/names.hpp"
#include "formats/script/script.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

using script::Lexeme;
using script::Token;
using Field = Script::Field;

constexpr int longest_variable_name = 33, longest_editor_period = 8192;

/// Nothing unless it is digits with at most a sign. One too long for any use comes back as the largest.
std::optional<i64> whole_number(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return std::nullopt;
  i64 value = std::numeric_limits<i64>::max();
  std::from_chars(text.data(), text.data() + text.size(), value);
  return negative ? -value : value;
}

std::optional<i64> number_after(const std::string& lower, std::string_view prefix) {
  const bool digits =
      lower.starts_with(prefix) && lower.size() > prefix.size() && lower[prefix.size()] >= '0';
  return digits ? whole_number(std::string_view(lower).substr(prefix.size())) : std::nullopt;
}

template <class Accept>
std::vector<std::string> token_names(Accept accept) {
  std::vector<std::string> names;
  for (const Token& token : script::tokens()) {
    if (!accept(token)) continue;
    names.emplace_back(token.name);
    if (!token.old_name.empty()) names.emplace_back(token.old_name);
  }
  return names;
}

class Compiler {
 public:
  explicit Compiler(ByteView source) : lexed_(script::lex(source)) {}

  CompiledScript run() {
    read_directives();
    bare_variables_ = peek().text != "{";
    if (lower_case(peek().text) == "computer_player") {
      next();
      if (whole_number(peek().text)) next();
    }
    emit(script::version);
    block(0);
    if (!peek().text.empty() && word_ahead() != script::script_end)
      refuse(peek(), "SCRIPT_END after the last block", {"SCRIPT_END"});
    emit(script::script_end);
    if (!lexed_.after_end.text.empty())
      warn(lexed_.after_end, "this and what follows are left out, because they come after SCRIPT_END");
    for (const auto& [name, variable] : variables_) {
      if (!variable.written)
        warn(variable.first_use, fmt::format("{} is read, but nothing sets it", variable.first_use.text));
    }
    std::ranges::copy(words_, result_.script.words.begin());
    std::ranges::copy(fields_, result_.script.fields.begin());
    return std::move(result_);
  }

 private:
  struct Variable {
    int number;
    Lexeme first_use;
    bool written = false;
  };

  void read_directives() {
    int size = Script::usual_size, fill = 0;
    for (const Lexeme& directive : lexed_.directives) {
      const std::size_t blank = std::min(directive.text.find_first_of(" \t"), directive.text.size());
      const std::string name = directive.text.substr(0, blank);
      const i64 value = whole_number(trim(directive.text.substr(blank))).value_or(-1);
      if (name == "fill" && (value < 0 || value > 255)) refuse(directive, "a byte after fill");
      if (name == "size" && value != Script::usual_size && value != 9480 && value != 8328)
        refuse(directive, "a size of 12552, 9480 or 8328");
      if (name == "fill") fill = static_cast<int>(value);
      if (name == "size") size = static_cast<int>(value);
      fixed_slots_ = fixed_slots_ || name == "slots";
    }
    result_.script = Script::blank(size, static_cast<u8>(fill));
    for (const Lexeme& lexeme : lexed_.lexemes) {
      if (const std::optional<i64> slot = fixed_slot(lexeme)) taken_slots_.insert(*slot);
    }
  }

  std::optional<i64> fixed_slot(const Lexeme& lexeme) const {
    if (!fixed_slots_) return std::nullopt;
    return number_after(lower_case(lexeme.text), lexeme.text.starts_with('$') ? "$" : "user_");
  }

  const Lexeme& peek() const { return lexed_.lexemes[at_]; }
  const Lexeme& next() { return lexed_.lexemes[at_ + 1 < lexed_.lexemes.size() ? at_++ : at_]; }
  int word_ahead() const {
    const Token* token = script::token_named(peek().text);
    return token != nullptr ? token->number : -1;
  }

  [[noreturn]] static void refuse(const Lexeme& found, std::string_view expected,
                                  const std::vector<std::string>& names = {}) {
    fail("{}: expected {}, found {}{}", found.place(), expected,
         found.text.empty() ? "the end of the text" : printable(found.text),
         found.text.empty() ? "" : suggestion(found.text, names));
  }

  void warn(const Lexeme& where, std::string_view message) {
    result_.warnings.push_back(fmt::format("{}: {}", where.place(), message));
  }

  void emit(int word) {
    if (words_.size() == result_.script.words.size())
      refuse(peek(), fmt::format("the script to end within {} words", words_.size()));
    words_.push_back(static_cast<u16>(word));
  }

  /// Fields are numbered in order of first use, and each occurs once.
  void emit(const Field& field, const Lexeme& where) {
    const auto known = std::ranges::find(fields_, field);
    if (known == fields_.end() && count_of(fields_) == Script::most_fields)
      refuse(where, fmt::format("at most {} different numbers, variables and names", Script::most_fields));
    emit(static_cast<int>(known - fields_.begin()));
    if (known == fields_.end()) fields_.push_back(field);
  }

  Field variable(const Lexeme& lexeme, bool writes) {
    const std::optional<i64> slot = fixed_slot(lexeme);
    const std::string name = slot ? fmt::format("${}", *slot) : lower_case(lexeme.text);
    if (!variables_.contains(name)) {
      const int length = count_of(decode_utf8(name)) - 1, room = result_.script.variable_room();
      if (name[0] == '$' && (length == 0 || length > longest_variable_name))
        refuse(lexeme, fmt::format("1 to {} characters after $", longest_variable_name));
      if (name.find_first_of("<>=!&|{}") != std::string::npos || name.find("//") != std::string::npos)
        warn(lexeme, fmt::format("{} is all one variable's name; put a blank after the name",
                                 printable(lexeme.text)));
      i64 number = slot.value_or(0);
      while (!slot && !taken_slots_.insert(number).second) ++number;
      if (number >= room) refuse(lexeme, fmt::format("at most {} variables", room));
      variables_[name] = {static_cast<int>(number), lexeme};
    }
    Variable& found = variables_.at(name);
    found.written = found.written || writes;
    return {Field::variable, found.number};
  }

  static i32 in_range(const Lexeme& lexeme, i64 number) {
    if (number != static_cast<i32>(number)) refuse(lexeme, "a number from -2147483648 to 2147483647");
    return static_cast<i32>(number);
  }

  /// `also` are names that the writer may have meant, besides the internal values.
  Field value(std::string_view expected, bool writes = false, std::vector<std::string> also = {}) {
    const Lexeme& lexeme = next();
    const std::string lower = lower_case(lexeme.text);
    // A stray mark or a broken number is never taken for a variable.
    const bool is_word = !lower.empty() && (lower[0] == '_' || (lower[0] >= 'a' && lower[0] <= 'z'));
    Field field;
    if (const std::optional<i64> number = whole_number(lower)) {
      field = {Field::constant, in_range(lexeme, *number)};
    } else if (const script::Internal* internal = script::internal_named(lower)) {
      field = {Field::internal, internal->number};
    } else if (const std::optional<i64> numbered = number_after(lower, "int_")) {
      field = {Field::internal, in_range(lexeme, *numbered)};
    } else if (lower.starts_with('$') ||
               (bare_variables_ && is_word && script::token_named(lower) == nullptr &&
                !lower.starts_with("int_"))) {
      field = variable(lexeme, writes);
    } else {
      for (const script::Internal& known : script::internals())
        also.insert(also.end(), {std::string(known.name), std::string(known.old_name)});
      for (const auto& [name, known] : variables_) also.push_back(known.first_use.text);
      if (script::internal_named("int_" + lower) != nullptr)
        fail("{}: expected {}, found {}; did you mean {}?", lexeme.place(), expected, lexeme.text,
             script::internal_named("int_" + lower)->name);
      refuse(lexeme, expected, script::token_named(lower) == nullptr ? also : std::vector<std::string>{});
    }
    emit(field, lexeme);
    return field;
  }

  void expect(script::Word word, std::string_view expected) {
    if (word_ahead() != word)
      refuse(peek(), expected, token_names([&](const Token& token) { return token.number == word; }));
    next();
    emit(word);
  }

  static void check_depth(const Lexeme& where, int depth) {
    if (depth > limits::script_depth)
      refuse(where, fmt::format("blocks and brackets at most {} deep", limits::script_depth));
  }

  /// `&&` and `||` have no precedence, and group to the right. `joined_by` is the one before, in this chain.
  void condition(int depth, int joined_by = -1) {
    check_depth(peek(), depth);
    const auto start = static_cast<i64>(words_.size());
    const auto put_first = [&](int word) {
      emit(word);
      std::rotate(words_.begin() + start, words_.end() - 1, words_.end());
    };
    if (peek().text == "(") {
      const Lexeme& open = next();
      condition(depth + 1);
      if (peek().text != ")") refuse(peek(), fmt::format(") to close the bracket of {}", open.place()));
      next();
    } else {
      value("a value or a bracket");
      const int comparison = word_ahead();
      if (comparison < script::greater || comparison > script::at_most)
        refuse(peek(), "one of > < == != >= <=");
      next();
      value("a value");
      put_first(comparison);
    }
    const int joint = word_ahead();
    if (joint != script::both && joint != script::either) return;
    if (joined_by >= 0 && joint != joined_by)
      warn(peek(),
           "&& and || are mixed without brackets; they group to the right, so a && b || c is a && (b || c)");
    next();
    put_first(joint);
    condition(depth + 1, joint);
  }

  void every() {
    const Lexeme& period = next();
    const i64 turns = whole_number(period.text).value_or(0);
    if (turns < 1 || turns > i64{1} << 31 || !std::has_single_bit(static_cast<u64>(turns)))
      refuse(period, "a period that is a power of two, such as 64");
    if (turns < 2 || turns > longest_editor_period)
      warn(period, "the world editor takes only periods from 2 to 8192");
    emit({Field::constant, static_cast<i32>(turns - 1)}, period);
    if (const std::optional<i64> offset = whole_number(peek().text)) {
      const Lexeme& lexeme = next();
      emit({Field::constant, in_range(lexeme, *offset - 1)}, lexeme);
    }
  }

  const Token& command() {
    const Lexeme& name = next();
    const Token* token = script::token_named(name.text);
    if (token == nullptr || token->kind != Token::command)
      refuse(
          name,
          token != nullptr && token->kind == Token::unused ? "a command that the game can run" : "a command",
          token_names([&](const Token& other) { return token == nullptr && other.kind == Token::command; }));
    emit(token->number);
    for (std::size_t i = 0; i < token->arguments.size(); ++i) {
      const char letter = token->arguments[i];
      const auto fits = [&](const Token& other) {
        return other.kind == Token::keyword && other.arguments.find(letter) != std::string_view::npos;
      };
      const std::string expected =
          fmt::format("{} as argument {} of the {} of {}", script::argument_meaning(letter), i + 1,
                      token->arguments.size(), token->name);
      const Lexeme& lexeme = peek();
      if (const Token* keyword = script::token_named(lexeme.text); keyword != nullptr && fits(*keyword)) {
        emit(keyword->number);
        next();
      } else if (!script::takes_value(letter)) {
        refuse(lexeme, expected, token_names(fits));
      } else {
        // This one writes to its argument too, though the editor takes any value there.
        const bool writes = letter == 'u' || token->name == "IS_PRISON_ON_LEVEL";
        if (value(expected, writes, token_names(fits)).kind != Field::variable && letter == 'u')
          refuse(lexeme, expected);
      }
    }
    return *token;
  }

  void assignment(int word) {
    constexpr std::string_view writable = "a variable or an INT_ATTR_ attribute, to be written";
    const Lexeme& name = peek();
    const Field target = value(writable, true);
    const bool is_attribute = target.kind == Field::internal && script::is_attribute(target.value);
    if (target.kind != Field::variable && !is_attribute) refuse(name, writable);
    const Lexeme& operand = peek();
    const Field first = value("a value");
    if (word >= script::multiply) value("a second value");
    if (word == script::set && is_attribute && first.kind == Field::constant &&
        (first.value < 0 || first.value > 255))
      warn(operand,
           fmt::format("an attribute keeps only 0 to 255, so {} becomes {}", first.value, first.value & 255));
  }

  static bool starts_statement(int word) {
    return word == script::word_if || (word >= script::every && word <= script::decrement) ||
           word == script::multiply || word == script::divide;
  }

  void block(int depth) {
    const Lexeme& open = peek();
    check_depth(open, depth);
    expect(script::begin, "{ or BEGIN");
    std::string after;  // The command before, which may have been given too many arguments.
    while (word_ahead() != script::end) {
      const int word = word_ahead();
      if (!starts_statement(word)) {
        const bool ended = peek().text.empty() || word == script::script_end;
        const Token* token = script::token_named(peek().text);
        refuse(peek(),
               ended ? fmt::format("}} or END to close the block of {}", open.place())
               : token != nullptr && token->kind == Token::command ? "DO before a command"
                                                                   : "a statement" + after,
               token_names([](const Token& other) {
                 return starts_statement(other.number) || other.number == script::end;
               }));
      }
      next();
      emit(word);
      after = statement(word, depth + 1);
    }
    expect(script::end, "}");
  }

  std::string statement(int word, int depth) {
    if (word == script::word_do) {
      const Token& token = command();
      return fmt::format(" after the {} argument{} of {}", token.arguments.size(),
                         token.arguments.size() == 1 ? "" : "s", token.name);
    }
    if (word == script::every) {
      every();
      block(depth);
    } else if (word == script::word_if) {
      condition(depth);
      block(depth);
      if (word_ahead() == script::word_else) {
        expect(script::word_else, "ELSE");
        block(depth);
      }
      expect(script::word_endif, "ENDIF after the block of an IF");
    } else {
      assignment(word);
    }
    return "";
  }

  const script::Lexed lexed_;
  std::size_t at_ = 0;
  bool bare_variables_ = false;  ///< Bullfrog's dialect, where a variable needs no $.
  bool fixed_slots_ = false;
  std::set<i64> taken_slots_;
  std::map<std::string, Variable> variables_;
  std::vector<u16> words_;
  std::vector<Field> fields_;
  CompiledScript result_;
};

}  // namespace

CompiledScript compile_script(ByteView source) { return Compiler(source).run(); }

}  // namespace popt
