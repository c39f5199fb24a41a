#pragma once

#include <optional>

#include "formats/bytes.hpp"

namespace popt {

enum class CodePage { western = 1252, central_european = 1250, cyrillic = 1251, dos = 850 };

char32_t to_unicode(u8 code, CodePage page);
std::optional<u8> from_unicode(char32_t character, CodePage page);

void append_utf8(std::string& text, char32_t character);
/// Malformed bytes are read as Windows-1252, so the result is always usable.
std::u32string decode_utf8(std::string_view text);
std::string encode_utf8(std::u32string_view text);
/// UTF-16 to UTF-8. A lone surrogate becomes U+FFFD.
std::string from_utf16(std::u16string_view units);

/// One unit, or a pair of surrogates.
std::vector<u16> utf16_units(char32_t character);

/// A text file as UTF-8 with LF line ends. Reads UTF-8, UTF-16 in either order (each with or without a
/// byte-order mark) and Windows-1252.
std::string decode_text_file(ByteView bytes);

/// A Windows-1252 field, cut at its first NUL, as UTF-8.
std::string field_text(ByteView field);
/// Stores `text` in such a field. Leftover bytes stay if the field already reads as `text`.
void set_field_text(std::span<u8> field, std::string_view text);

/// Lower case for ASCII letters, which is all that the game's file names use.
std::string lower_case(std::string_view text);
/// Only a-z and digits, with one hyphen for each run of anything else.
std::string slug(std::string_view text);
std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);
/// A whole string as a finite number, or nothing.
std::optional<double> to_number(std::string_view text);

/// `*` and `?` match within one path component, `**` across them, and `[a-z]` one of a set.
bool glob_matches(std::string_view pattern, std::string_view text);

/// Safe to print: each control character becomes an escape such as `\n` or `\x1b`.
std::string printable(std::string_view text);
/// Whether a file is what someone would type: text in any encoding that `decode_text_file` reads, or empty.
bool is_typed_text(ByteView bytes);

/// The name that `typed` is most likely a slip for, in any letter case. Empty if none is near.
std::string nearest_name(std::string_view typed, const std::vector<std::string>& names);
/// "; did you mean NAME?", or nothing.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

/// UTF-8 text with LF line ends, in the encoding and with the line ends of another file: UTF-16 or UTF-8 if
/// that shows signs of them, and otherwise Windows-1252. Throws `Error` for a character that this lacks.
Bytes encode_text_like(ByteView model, std::string_view text);

}  // namespace popt
