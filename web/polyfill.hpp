#pragma once

// The parts of C++20 that the project uses and Emscripten 3.1.6's library (libc++ 13) lacks. Every source of
// the web build starts with this.
#include <algorithm>
#include <charconv>
#include <compare>
#include <cstdlib>
#include <functional>
#include <string>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000

namespace std {

template <class To, class From>
constexpr To bit_cast(const From& from) {
  return __builtin_bit_cast(To, from);
}

inline strong_ordering operator<=>(const string& a, const string& b) { return a.compare(b) <=> 0; }

inline from_chars_result from_chars(const char* first, const char* last, double& value) {
  const string text(first, find_if(first, last, [](char c) {
                      return string_view("0123456789+-.eE").find(c) == string_view::npos;
                    }));
  char* end = nullptr;
  value = strtod(text.c_str(), &end);
  return {first + (end - text.c_str()),
          end == text.c_str() || text[0] == '+' ? errc::invalid_argument : errc{}};
}

namespace ranges {

struct itself {
  template <class T>
  T&& operator()(T&& value) const {
    return std::forward<T>(value);
  }
};

// NOLINTBEGIN(bugprone-macro-parentheses)
#define POPT_TEST_EACH(name)                                                        \
  template <class Range, class Test>                                                \
  auto name(Range&& range, Test test) {                                             \
    return std::name(std::begin(range), std::end(range),                            \
                     [&](auto&& item) -> bool { return std::invoke(test, item); }); \
  }
#define POPT_MATCH_EACH(name)                                                            \
  template <class Range, class Value, class Key = itself>                                \
  auto name(Range&& range, const Value& value, Key key = {}) {                           \
    return std::name##_if(std::begin(range), std::end(range),                            \
                          [&](auto&& item) { return std::invoke(key, item) == value; }); \
  }
#define POPT_IN_ORDER(name)                                                                               \
  template <class Range, class Less = std::less<>, class Key = itself>                                    \
  auto name(Range&& range, Less less = {}, Key key = {}) {                                                \
    return std::name(std::begin(range), std::end(range),                                                  \
                     [&](auto&& a, auto&& b) { return less(std::invoke(key, a), std::invoke(key, b)); }); \
  }
// NOLINTEND(bugprone-macro-parentheses)

POPT_TEST_EACH(all_of)
POPT_TEST_EACH(any_of)
POPT_TEST_EACH(none_of)
POPT_TEST_EACH(count_if)
POPT_TEST_EACH(find_if)
POPT_MATCH_EACH(count)
POPT_MATCH_EACH(find)
POPT_IN_ORDER(sort)
POPT_IN_ORDER(stable_sort)
POPT_IN_ORDER(min_element)
POPT_IN_ORDER(max_element)
POPT_IN_ORDER(minmax_element)

template <class Range>
auto min(const Range& range) {
  return *min_element(range);
}
template <class Range>
auto max(const Range& range) {
  return *max_element(range);
}
template <class Range, class Out>
void copy(const Range& range, Out out) {
  std::copy(std::begin(range), std::end(range), out);
}
template <class Range, class Out, class Test>
void copy_if(const Range& range, Out out, Test test) {
  std::copy_if(std::begin(range), std::end(range), out, test);
}
template <class Range, class Out, class Change>
void transform(const Range& range, Out out, Change change) {
  std::transform(std::begin(range), std::end(range), out, change);
}
template <class Range, class Value>
void replace(Range& range, const Value& old, const Value& value) {
  std::replace(std::begin(range), std::end(range), old, value);
}
template <class A, class B>
bool is_permutation(const A& a, const B& b) {
  return std::is_permutation(std::begin(a), std::end(a), std::begin(b), std::end(b));
}
template <class A, class B, class Same = std::equal_to<>, class KeyA = itself, class KeyB = itself>
bool equal(const A& a, const B& b, Same same = {}, KeyA key_a = {}, KeyB key_b = {}) {
  return std::equal(std::begin(a), std::end(a), std::begin(b), std::end(b),
                    [&](auto&& x, auto&& y) { return same(std::invoke(key_a, x), std::invoke(key_b, y)); });
}

}  // namespace ranges
}  // namespace std

#endif
