#pragma once

#include "exporters/files/json.hpp"

namespace popt {

/// Digests JSON value by value. An object's members are summed, so their order does not matter.
class JsonDigester {
 public:
  void null() { add('n', 0); }
  void boolean(bool value) { add('b', value ? 1 : 0); }
  void number(double value) { add('d', std::bit_cast<u64>(value + 0.0)); }
  void string(std::string_view value);
  void key(std::string_view name);
  void open(bool is_object);
  void close();
  /// One whole value as text. Throws `Error` if that is not JSON.
  void add_text(std::string_view text);
  /// The same as for the text that `format_json` makes of it.
  void add_value(const Json& value);

  int depth() const { return count_of(open_) - 1; }
  bool in_object() const { return open_.back().is_object; }
  std::string result() const;

 private:
  struct Container {
    bool is_object = false;
    u64 state = 0, key = 0;
  };
  void add(u64 tag, u64 value);

  std::vector<Container> open_{1};
};

/// Writes and digests JSON in one pass, laid out as `format_json` does. For thousands of records that is
/// several times quicker than building a document, printing it and parsing it again.
class JsonStream {
 public:
  /// A value on one line, which is printed once however often it is written.
  struct Printed {
    explicit Printed(Json json);
    Json value;
    std::string text;
  };

  explicit JsonStream(std::size_t expected_size) { text_.reserve(expected_size + 1024); }

  JsonStream& open_object() { return open(true); }
  JsonStream& open_array() { return open(false); }
  JsonStream& close();
  JsonStream& key(std::string_view name);
  JsonStream& string(std::string_view value);
  JsonStream& number(i64 value);
  JsonStream& boolean(bool value);
  JsonStream& null();
  /// A value that is already JSON text.
  JsonStream& json(std::string_view text);
  JsonStream& printed(const Printed& value);
  Product finish();

 private:
  JsonStream& open(bool is_object);
  void start_item();
  void quote(std::string_view text);

  std::string text_;
  JsonDigester digester_;
  bool is_first_ = true, after_key_ = false;
};

}  // namespace popt
