#pragma once

#include <iosfwd>
#include <map>
#include <mutex>

#include "lib/support/system.hpp"

namespace popt {

/// A .zip file, read in place. Safe to share between threads.
class Zip {
 public:
  struct Item {
    u64 size = 0;
    u32 date = 0;                   ///< As MS-DOS packs it.
    std::array<u64, 2> position{};  ///< The library's bookmark for it.
  };

  /// Reads only its list of files. Throws `Error` if that is damaged or past a limit.
  explicit Zip(const fs::path& path);
  ~Zip();
  Zip(const Zip&) = delete;
  Zip& operator=(const Zip&) = delete;

  /// By path, in UTF-8 with forward slashes.
  const std::map<std::string, Item>& items() const { return items_; }
  /// The names that are left out, each with the reason.
  const std::map<std::string, std::string>& refused() const { return refused_; }
  /// Up to `count` bytes from `offset`. Reading to its end checks its checksum. Throws `Error`.
  Bytes read(const Item& item, u64 offset, std::size_t count) const;

 private:
  void list(u64 file_size);

  std::unique_ptr<std::filebuf> file_;
  void* handle_ = nullptr;
  std::map<std::string, Item> items_;
  std::map<std::string, std::string> refused_;
  mutable std::mutex mutex_;
};

struct ZipFile {
  Bytes bytes;
  u32 date = 0x00210000;  ///< The earliest that there is, so that the same files give the same bytes.
};

Bytes encode_zip(const std::map<std::string, ZipFile>& files);

}  // namespace popt
