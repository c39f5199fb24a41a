#pragma once

#include "formats/bytes.hpp"

/// The words of a computer player's script. Each has the world editor's name and, where it differs,
/// Bullfrog's.
namespace popt::script {

struct Token {
  enum Kind { syntax, command, keyword, unused };

  u16 number;
  Kind kind;
  std::string_view name;
  /// A command's arguments, a letter each: see `argument_meaning`. For a keyword, the letters that allow it.
  std::string_view arguments = {};
  std::string_view old_name = {};
};

/// A value that the game keeps. Their numbers overlap the tokens', and have nothing to do with them.
struct Internal {
  i32 number;
  std::string_view name, old_name = {};
};

/// The tokens that the grammar is made of.
enum Word : u16 {
  version = 12,
  first_token = 1000,
  word_if = 1000,
  word_else,
  word_endif,
  begin,
  end,
  every,
  word_do,
  set,
  increment,
  decrement,
  greater = 1012,
  less,
  equal,
  unequal,
  at_least,
  at_most,
  script_end = 1019,
  both,
  either,
  multiply = 1025,
  divide
};

constexpr int first_attribute = 1000, attribute_count = 48;
/// The internal values that a script may write.
constexpr bool is_attribute(i32 internal) {
  return internal >= first_attribute && internal < first_attribute + attribute_count;
}

std::span<const Token> tokens();
std::span<const Internal> internals();

/// Null if there is none. Names are in any letter case, and of either dialect.
const Token* token_numbered(int number);
const Token* token_named(std::string_view name);
const Internal* internal_named(std::string_view name);
/// "INT_" and the number, where it has no name.
std::string internal_name(i32 number);

/// What an argument with this letter may be, as a phrase for a message.
std::string argument_meaning(char letter);
/// Whether it may be a number, a variable or an internal value, rather than only a keyword.
inline bool takes_value(char letter) {
  return std::string_view("vutw").find(letter) != std::string_view::npos;
}

}  // namespace popt::script
