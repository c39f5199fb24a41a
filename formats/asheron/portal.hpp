#pragma once

#include <functional>
#include <map>
#include <optional>

#include "formats/bytes.hpp"

namespace popt {

/// The container of Asheron's Call, `client_portal.dat`. The real one is 927 MB, so it is read by seeking.
class Portal {
 public:
  /// Up to `count` bytes from an offset; fewer at the end of the file.
  using ReadAt = std::function<Bytes(u64 offset, std::size_t count)>;

  /// Refuses the container from before 2005 by name.
  Portal(ReadAt read, u64 size);
  /// The bytes must outlive the container.
  explicit Portal(ByteView bytes);

  /// Decompressed, or nothing if there is no such record.
  std::optional<Bytes> find(u32 id) const;
  Bytes record(u32 id) const;

 private:
  Bytes read_chain(u32 first_block, u32 size) const;

  ReadAt read_;
  u64 size_;
  u32 block_size_ = 0, root_ = 0;
};

/// Either generation, by its first 0x150 bytes.
bool looks_like_portal(ByteView start);

struct PortalLayout {
  u32 block_size = 1024;
  bool backwards = false;  ///< Each chain's blocks in descending order.
  bool compressed = false;
};
Bytes encode_portal(const std::map<u32, Bytes>& records, PortalLayout layout = {});

}  // namespace popt
