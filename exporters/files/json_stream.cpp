#include "exporters/files/json_stream.hpp"

#include <charconv>

#include "formats/limits.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

/// Containers nested deeper than this stay on one line.
constexpr int deepest_open_container = 2;

/// Whether JSON holds a text just as it is.
bool needs_no_escape(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
}

/// A text as it reads once written: what is not UTF-8 is replaced.
std::string text_as_written(const std::string& text) {
  return needs_no_escape(text) ? text : Json::parse(format_json(text)).get<std::string>();
}

struct DigestEvents {
  JsonDigester& to;

  bool null() { return to.null(), true; }
  bool boolean(bool value) { return to.boolean(value), true; }
  bool number_integer(i64 value) { return to.number(static_cast<double>(value)), true; }
  bool number_unsigned(u64 value) { return to.number(static_cast<double>(value)), true; }
  bool number_float(double value, std::string_view) { return to.number(value), true; }
  bool string(const std::string& value) { return to.string(value), true; }
  bool key(const std::string& name) { return to.key(name), true; }
  bool start_object(std::size_t) { return to.open(true), true; }
  bool start_array(std::size_t) { return to.open(false), true; }
  bool end_object() { return to.close(), true; }
  bool end_array() { return to.close(), true; }
  static bool binary(const Json::binary_t&) { return false; }
  static bool parse_error(std::size_t offset, const std::string&, const std::exception&) {
    fail("expected JSON, found a syntax error at offset {}", offset);
  }
};

}  // namespace

void JsonDigester::string(std::string_view value) { add('s', short_digest_of(as_bytes(value))); }

void JsonDigester::key(std::string_view name) { open_.back().key = short_digest_of(as_bytes(name)); }

void JsonDigester::open(bool is_object) {
  if (depth() >= limits::json_depth)
    fail("expected JSON nested at most {} deep, found more", limits::json_depth);
  open_.push_back({is_object});
}

void JsonDigester::close() {
  const Container closed = open_.back();
  open_.pop_back();
  add(closed.is_object ? 'o' : 'a', closed.state);
}

void JsonDigester::add_text(std::string_view text) {
  DigestEvents events{*this};
  Json::sax_parse(text, &events);
}

void JsonDigester::add_value(const Json& value) {
  if (value.is_structured()) {
    open(value.is_object());
    for (auto item = value.begin(); item != value.end(); ++item) {
      if (value.is_object()) key(text_as_written(item.key()));
      add_value(*item);
    }
    close();
  } else if (value.is_string()) {
    string(text_as_written(value.get_ref<const std::string&>()));
  } else if (value.is_boolean()) {
    boolean(value.get<bool>());
  } else if (value.is_number() && std::isfinite(value.get<double>())) {
    number(value.get<double>());
  } else {
    null();
  }
}

void JsonDigester::add(u64 tag, u64 value) {
  Container& top = open_.back();
  const u64 item = short_digest_of(memory_of(std::array{tag, value, top.is_object ? top.key : top.state}));
  top.state = top.is_object ? top.state + item : item;
}

std::string JsonDigester::result() const { return digest_of(memory_of(std::array{open_.front().state})); }

void JsonStream::start_item() {
  if (std::exchange(after_key_, false)) return;
  if (!std::exchange(is_first_, false)) text_ += ',';
  if (digester_.depth() > 0 && digester_.depth() <= deepest_open_container)
    text_.append("\n    ", 1 + 2 * digester_.depth());
}

void JsonStream::quote(std::string_view text) {
  if (needs_no_escape(text)) {
    text_ += '"';
    text_ += text;
    text_ += '"';
  } else {
    text_ += trim(format_json(text));
  }
}

JsonStream& JsonStream::open(bool is_object) {
  start_item();
  text_ += is_object ? '{' : '[';
  digester_.open(is_object);
  is_first_ = true;
  return *this;
}

JsonStream& JsonStream::close() {
  if (!std::exchange(is_first_, false) && digester_.depth() <= deepest_open_container)
    text_.append("\n  ", 2 * digester_.depth() - 1);
  text_ += digester_.in_object() ? '}' : ']';
  digester_.close();
  return *this;
}

JsonStream& JsonStream::key(std::string_view name) {
  start_item();
  quote(name);
  text_ += ':';
  if (digester_.depth() <= deepest_open_container) text_ += ' ';
  digester_.key(name);
  after_key_ = true;
  return *this;
}

JsonStream& JsonStream::string(std::string_view value) {
  start_item();
  quote(value);
  digester_.string(value);
  return *this;
}

JsonStream& JsonStream::number(i64 value) {
  start_item();
  std::array<char, 24> digits{};
  text_.append(digits.data(),
               std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr - digits.data());
  digester_.number(static_cast<double>(value));
  return *this;
}

JsonStream& JsonStream::boolean(bool value) {
  start_item();
  text_ += value ? "true" : "false";
  digester_.boolean(value);
  return *this;
}

JsonStream& JsonStream::null() {
  start_item();
  text_ += "null";
  digester_.null();
  return *this;
}

JsonStream& JsonStream::json(std::string_view text) {
  start_item();
  text_ += trim(text);
  digester_.add_text(text);
  return *this;
}

JsonStream::Printed::Printed(Json json) : value(std::move(json)), text(trim(format_json(value, 0))) {}

JsonStream& JsonStream::printed(const Printed& value) {
  start_item();
  text_ += value.text;
  digester_.add_value(value.value);
  return *this;
}

Product JsonStream::finish() { return {to_bytes(as_bytes(text_ += '\n')), digester_.result()}; }

}  // namespace popt
