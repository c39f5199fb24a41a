#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "formats/error.hpp"

namespace popt {

using u8 = std::uint8_t;
using u16 = std::uint16_t;
using u32 = std::uint32_t;
using u64 = std::uint64_t;
using i8 = std::int8_t;
using i16 = std::int16_t;
using i32 = std::int32_t;
using i64 = std::int64_t;

using Bytes = std::vector<u8>;
using ByteView = std::span<const u8>;

inline ByteView as_bytes(std::string_view text) {
  return {reinterpret_cast<const u8*>(text.data()), text.size()};
}
inline std::string_view as_text(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
inline Bytes to_bytes(ByteView bytes) { return {bytes.begin(), bytes.end()}; }

/// The memory of a contiguous range of plain values.
template <class Range>
ByteView memory_of(const Range& range) {
  return {reinterpret_cast<const u8*>(std::data(range)), std::size(range) * sizeof(*std::data(range))};
}

/// A container's size as an int. The limits keep every count far below 2^31.
template <class Range>
constexpr int count_of(const Range& range) {
  return static_cast<int>(std::size(range));
}

inline void expect_size(ByteView bytes, std::size_t size, std::string_view what) {
  if (bytes.size() != size) fail("expected {} bytes ({}), found {}", size, what, bytes.size());
}

/// How many records of `record_size` bytes make up the file.
inline int record_count(ByteView bytes, std::size_t record_size, int limit, std::string_view what) {
  if (bytes.size() % record_size != 0) {
    fail("expected whole {} of {} bytes each, found {} bytes", what, record_size, bytes.size());
  }
  const std::size_t count = bytes.size() / record_size;
  if (count > static_cast<std::size_t>(limit)) fail("expected at most {} {}, found {}", limit, what, count);
  return static_cast<int>(count);
}

/// A little-endian cursor that throws rather than read past the end.
///
/// `Reader` and `Writer` share the call operator, so one function template can state a record's layout for
/// both directions.
class Reader {
 public:
  explicit Reader(ByteView bytes, std::size_t offset = 0) : bytes_(bytes) { seek(offset); }

  std::size_t offset() const { return offset_; }
  std::size_t remaining() const { return bytes_.size() - offset_; }

  void seek(std::size_t offset) {
    if (offset > bytes_.size())
      fail("expected data at offset {}, found the end at {}", offset, bytes_.size());
    offset_ = offset;
  }

  ByteView take(std::size_t count) {
    if (count > remaining()) {
      fail("expected {} more byte{} at offset {}, found the end at {}", count, count == 1 ? "" : "s", offset_,
           bytes_.size());
    }
    offset_ += count;
    return bytes_.subspan(offset_ - count, count);
  }

  template <class T>
  T read() {
    if constexpr (std::is_same_v<T, float>) {
      return std::bit_cast<float>(read<u32>());
    } else if constexpr (std::is_same_v<T, double>) {
      return std::bit_cast<double>(read<u64>());
    } else {
      const ByteView source = take(sizeof(T));
      u64 value = 0;
      for (std::size_t i = 0; i < sizeof(T); ++i) value |= u64{source[i]} << (8 * i);
      return static_cast<T>(value);
    }
  }

  /// Refuses a stored count that is over `limit` or whose items could not fit in what is left.
  int checked_count(u32 count, std::size_t item_size, int limit, std::string_view what) const {
    if (count > static_cast<u32>(limit))
      fail("expected at most {} {}, found a count of {}", limit, what, count);
    if (count * item_size > remaining()) {
      fail("expected {} {} from offset {}, found the end at {}", count, what, offset_, bytes_.size());
    }
    return static_cast<int>(count);
  }

  /// Reads numbers, or sized ranges of them, in order.
  template <class... Fields>
  void operator()(Fields&... fields) {
    (fill(fields), ...);
  }

 private:
  template <class T>
  void fill(T& field) {
    if constexpr (std::is_arithmetic_v<T>) {
      field = read<T>();
    } else {
      for (auto& item : field) fill(item);
    }
  }

  ByteView bytes_;
  std::size_t offset_ = 0;
};

class Writer {
 public:
  Bytes bytes;

  /// Appends numbers, or ranges of them, little-endian.
  template <class... Fields>
  void operator()(const Fields&... fields) {
    (put(fields), ...);
  }

  void append(ByteView more) { bytes.insert(bytes.end(), more.begin(), more.end()); }
  void append(std::string_view text) { append(as_bytes(text)); }

 private:
  template <class T>
  void put(const T& field) {
    if constexpr (std::is_same_v<T, float>) {
      put(std::bit_cast<u32>(field));
    } else if constexpr (std::is_same_v<T, double>) {
      put(std::bit_cast<u64>(field));
    } else if constexpr (std::is_arithmetic_v<T>) {
      for (std::size_t i = 0; i < sizeof(T); ++i)
        bytes.push_back(static_cast<u8>(static_cast<u64>(field) >> (8 * i)));
    } else {
      for (const auto& item : field) put(item);
    }
  }
};

}  // namespace popt
