#include <set>

#include "formats/limits.hpp"
#include "formats/script/names.hpp"
#include "formats/script/script.hpp"

namespace popt {
namespace {

class Decompiler {
 public:
  explicit Decompiler(const Script& script) : script_(script) {}

  ScriptText run() {
    if (next() != script::version) refuse("version 12");
    block(0);
    if (next() != script::script_end) refuse("SCRIPT_END (1019)");
    line(0, "SCRIPT_END");
    result_.words = static_cast<int>(at_);
    result_.fields = count_of(used_fields_);
    result_.variables = count_of(variables_);
    result_.text.insert(0, directives());
    return std::move(result_);
  }

 private:
  /// What the language cannot say. The editor takes them for comments.
  std::string directives() const {
    std::string text;
    if (script_.fields.back().kind == 0x03030303) text += "//! fill 3\n";
    if (script_.size != Script::usual_size) text += fmt::format("//! size {}\n", script_.size);
    for (int i = 0; i < count_of(variables_); ++i) {
      if (variables_[i] != i) return text + "//! slots\n";
    }
    return text;
  }

  u16 peek() const {
    if (at_ == script_.words.size())
      fail("word {}: expected SCRIPT_END (1019) by now, found the end of the code", at_);
    return script_.words[at_];
  }
  u16 next() {
    const u16 word = peek();
    ++at_;
    return word;
  }

  [[noreturn]] void refuse(std::string_view expected) const {
    const u16 word = script_.words[at_ - 1];
    const script::Token* token = script::token_numbered(word);
    fail("word {}: expected {}, found {}", at_ - 1, expected,
         token != nullptr ? fmt::format("{} ({})", token->name, word) : std::to_string(word));
  }

  void line(int depth, std::string_view text) {
    result_.text.append(std::size_t{2} * depth, ' ').append(text).append("\n");
  }

  const Script::Field& field(std::string_view expected) {
    const u16 word = next();
    if (word >= Script::most_fields) refuse(expected);
    const Script::Field& found = script_.fields[word];
    const bool is_variable = found.kind == Script::Field::variable;
    if (found.kind > Script::Field::internal || (found.kind != Script::Field::constant && found.value < 0) ||
        (is_variable && found.value >= script_.variable_room())) {
      fail(
          "word {}: expected a constant, an internal value or one of {} variables in field {}, found kind {} "
          "and value {}",
          at_ - 1, script_.variable_room(), word, found.kind, found.value);
    }
    used_fields_.insert(word);
    if (is_variable && std::ranges::count(variables_, found.value) == 0) variables_.push_back(found.value);
    return found;
  }

  static std::string spell(const Script::Field& field) {
    if (field.kind == Script::Field::internal) return script::internal_name(field.value);
    return fmt::format("{}{}", field.kind == Script::Field::variable ? "$" : "", field.value);
  }

  std::string value() { return spell(field("a value")); }

  std::string target(bool may_be_attribute) {
    const std::string_view expected = may_be_attribute ? "a variable or an attribute" : "a variable";
    const Script::Field& found = field(expected);
    const bool is_attribute = found.kind == Script::Field::internal && script::is_attribute(found.value);
    if (found.kind != Script::Field::variable && !(may_be_attribute && is_attribute))
      fail("word {}: expected {}, found {}", at_ - 1, expected, spell(found));
    return spell(found);
  }

  /// It is stored less 1.
  std::string every_number() {
    const Script::Field& found = field("EVERY's period");
    if (found.kind != Script::Field::constant)
      fail("word {}: expected a number after EVERY, found {}", at_ - 1, spell(found));
    return std::to_string(i64{found.value} + 1);
  }

  static void check_depth(int depth) {
    if (depth > limits::script_depth)
      fail("expected blocks and conditions at most {} deep, found more", limits::script_depth);
  }

  /// A chain groups to the right, so only a pair on the left needs brackets.
  std::string condition(int depth) {
    check_depth(depth);
    const u16 word = next();
    const bool is_pair = word == script::both || word == script::either;
    if (!is_pair && (word < script::greater || word > script::at_most)) refuse("a comparison, && or ||");
    const bool bracketed = is_pair && (peek() == script::both || peek() == script::either);
    const std::string left = is_pair ? condition(depth + 1) : value(),
                      right = is_pair ? condition(depth + 1) : value();
    return fmt::format("{} {} {}", bracketed ? "( " + left + " )" : left, script::token_numbered(word)->name,
                       right);
  }

  std::string command() {
    const script::Token* token = script::token_numbered(next());
    if (token == nullptr || token->kind != script::Token::command) refuse("a command");
    std::string text = fmt::format("DO {}", token->name);
    for (const char letter : token->arguments) {
      text += ' ';
      if (peek() < Script::most_fields && script::takes_value(letter)) {
        text += letter == 'u' ? target(false) : value();
        continue;
      }
      const script::Token* keyword = script::token_numbered(next());
      if (keyword == nullptr || keyword->kind != script::Token::keyword ||
          keyword->arguments.find(letter) == std::string_view::npos)
        refuse(fmt::format("{} for {}", script::argument_meaning(letter), token->name));
      text += keyword->name;
    }
    return text;
  }

  void statement(int depth) {
    const u16 word = next();
    if (word == script::word_if) {
      ++result_.ifs;
      line(depth, fmt::format("IF ( {} )", condition(depth)));
      block(depth);
      if (peek() == script::word_else) {
        line(depth, script::token_numbered(next())->name);
        block(depth);
      }
      if (next() != script::word_endif) refuse("ENDIF (1002)");
      line(depth, "ENDIF");
    } else if (word == script::every) {
      ++result_.everys;
      std::string text = "EVERY " + every_number();
      if (peek() != script::begin) text += " " + every_number();
      line(depth, text);
      block(depth);
    } else if (word == script::word_do) {
      ++result_.commands;
      line(depth, command());
    } else if ((word >= script::set && word <= script::decrement) || word == script::multiply ||
               word == script::divide) {
      ++result_.assignments;
      std::string text = fmt::format("{} {}", script::token_numbered(word)->name, target(true));
      for (int operands = word >= script::multiply ? 2 : 1; operands > 0; --operands) text += " " + value();
      line(depth, text);
    } else {
      refuse("a statement or the end of its block");
    }
  }

  void block(int depth) {
    check_depth(depth);
    if (next() != script::begin) refuse("the start of a block (1003)");
    line(depth, "{");
    while (peek() != script::end) statement(depth + 1);
    next();
    line(depth, "}");
  }

  const Script& script_;
  std::size_t at_ = 0;
  std::set<u16> used_fields_;
  std::vector<i32> variables_;  ///< In order of first use.
  ScriptText result_;
};

}  // namespace

ScriptText decompile_script(const Script& script) { return Decompiler(script).run(); }

}  // namespace popt
