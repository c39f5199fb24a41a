#pragma once

#include <OpenImageIO/filesystem.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace popt {

/// The file that an encoder writes through. Several of them never look at whether a write succeeded, so this
/// remembers the first failure for `check`.
class OutputFile final : public OIIO::Filesystem::IOProxy {
 public:
  explicit OutputFile(const std::string& name)
      : IOProxy(name, Write),
        file_(std::filesystem::path(std::u8string(name.begin(), name.end())), std::ios::binary) {
    note_failure();
    check();
  }

  const char* proxytype() const override { return "checked file"; }
  std::size_t size() const override { return size_; }
  std::size_t write(const void* bytes, std::size_t count) override {
    m_pos += static_cast<std::int64_t>(pwrite(bytes, count, m_pos));
    return count;
  }

  std::size_t pwrite(const void* bytes, std::size_t count, std::int64_t offset) override {
    if (offset != std::exchange(next_write_, offset + static_cast<std::int64_t>(count))) file_.seekp(offset);
    file_.write(static_cast<const char*>(bytes), static_cast<std::streamsize>(count));
    note_failure();
    size_ = std::max(size_, offset + count);
    return count;
  }

  void check() const {
    if (failure_ != 0) throw std::runtime_error(std::generic_category().message(failure_));
  }

  void finish() {
    file_.close();
    note_failure();
    check();
  }

 private:
  void note_failure() {
    if (!file_ && failure_ == 0) failure_ = errno != 0 ? errno : EIO;
  }

  std::ofstream file_;
  std::size_t size_ = 0;
  std::int64_t next_write_ = 0;
  int failure_ = 0;
};

}  // namespace popt
