#pragma once

#include "formats/bytes.hpp"

namespace popt::script {

/// A word, a number, a bracket or an operator of a script's text. Its text is empty at the end.
struct Lexeme {
  std::string text;
  int line = 1, column = 1;

  std::string place() const { return fmt::format("line {}, column {}", line, column); }
};

struct Lexed {
  std::vector<Lexeme> lexemes;     ///< Up to SCRIPT_END, and then an empty one.
  std::vector<Lexeme> directives;  ///< The `//!` comments before the first word, without that mark.
  Lexeme after_end;                ///< The first thing after SCRIPT_END that is no comment, if any.
};

/// Throws `Error` for a comment that is not closed.
Lexed lex(ByteView source);

}  // namespace popt::script
