#include "formats/script/lexer.hpp"

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt::script {
namespace {

/// With the kinds of space that come from copying out of a web page, and the end mark of DOS editors.
bool is_blank(char32_t c) { return c <= ' ' || c == 0xA0 || c == 0xFEFF || c == 0x200B || c == 0x202F; }
bool is_one_of(char32_t c, std::u32string_view set) { return set.find(c) != std::u32string_view::npos; }
constexpr std::u32string_view operator_marks = U"<>=!&|";

class Lexer {
 public:
  explicit Lexer(ByteView source) : text_(decode_utf8(decode_text_file(source))), rest_(text_) {}

  Lexed run() {
    for (bool ended = false; !ended;) {
      skip_blanks_and_comments(false);
      result_.lexemes.push_back(take(next_length()));
      ended = result_.lexemes.back().text.empty() || lower_case(result_.lexemes.back().text) == "script_end";
    }
    result_.lexemes.push_back(take(0));
    skip_blanks_and_comments(true);
    result_.after_end = take(next_length());
    return std::move(result_);
  }

 private:
  Lexeme take(std::size_t length) {
    constexpr std::size_t longest_kept = 128;
    Lexeme lexeme{encode_utf8(rest_.substr(0, std::min(length, longest_kept))), line_, column_};
    for (const char32_t c : rest_.substr(0, length)) {
      line_ += c == '\n' ? 1 : 0;
      column_ = c == '\n' ? 1 : column_ + 1;
    }
    rest_.remove_prefix(std::min(length, rest_.size()));
    return lexeme;
  }

  void skip_blanks_and_comments(bool after_end) {
    while (!rest_.empty()) {
      if (rest_.starts_with(U"//")) {
        Lexeme comment = take(rest_.find('\n'));
        if (!comment.text.starts_with("//!") || !result_.lexemes.empty()) continue;
        comment.text = lower_case(trim(comment.text.substr(3)));
        result_.directives.push_back(std::move(comment));
      } else if (rest_.starts_with(U"/*")) {
        const std::size_t close = rest_.find(U"*/", 2);
        if (close == std::u32string_view::npos && !after_end)
          fail("{}: expected */ to close this comment, found the end of the text", take(0).place());
        take(close == std::u32string_view::npos ? close : close + 2);
      } else if (is_blank(rest_[0])) {
        take(1);
      } else {
        return;
      }
    }
  }

  std::size_t next_length() const {
    if (rest_.empty()) return 0;
    if (is_one_of(rest_[0], U"(){}")) return 1;
    const auto ends_at = [&](std::size_t i) {
      if (is_one_of(rest_[0], operator_marks)) return !is_one_of(rest_[i], operator_marks);
      if (is_blank(rest_[i]) || is_one_of(rest_[i], U"()")) return true;
      // The editor lets a variable's name hold anything else.
      return rest_[0] != '$' && (is_one_of(rest_[i], U"{}") || is_one_of(rest_[i], operator_marks) ||
                                 rest_.substr(i).starts_with(U"//") || rest_.substr(i).starts_with(U"/*"));
    };
    std::size_t length = 1;
    while (length < rest_.size() && !ends_at(length)) ++length;
    return length;
  }

  const std::u32string text_;
  std::u32string_view rest_;
  int line_ = 1, column_ = 1;
  Lexed result_;
};

}  // namespace

Lexed lex(ByteView source) {
  if (count_of(source) > limits::script_source_bytes)
    fail("expected a script of at most {} bytes, found {}", limits::script_source_bytes, source.size());
  return Lexer(source).run();
}

}  // namespace popt::script
