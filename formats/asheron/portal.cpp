#include "formats/asheron/portal.hpp"

#include <zlib.h>

#include <set>

#include "formats/limits.hpp"

namespace popt {
namespace {

constexpr u32 portal_magic = 0x5442, portal_node_size = 1716, portal_node_entries = 61;
constexpr std::size_t portal_magic_offset = 0x140, old_portal_magic_offset = 0x12C,
                      portal_root_offset = 0x160;

struct PortalEntry {
  u16 flags = 0, version = 0;
  u32 id = 0, first_block = 0, size = 0, time = 0, iteration = 0;

  void fields(auto& io) { io(flags, version, id, first_block, size, time, iteration); }
};

bool has_portal_magic(ByteView start, std::size_t offset) {
  return start.size() >= offset + 4 && Reader(start, offset).read<u32>() == portal_magic;
}

Bytes inflate_record(ByteView stored) {
  Reader in(stored);
  const u32 size = in.read<u32>();
  if (size > limits::file_bytes || size / 1032 > stored.size())
    fail("expected a record that {} bytes can hold, found a size of {}", stored.size(), size);
  Bytes plain(size);
  uLongf length = size;
  const ByteView stream = in.take(in.remaining());
  if (uncompress(plain.data(), &length, stream.data(), static_cast<uLong>(stream.size())) != Z_OK ||
      length != size) {
    fail("expected a zlib stream of {} bytes, found a damaged one", size);
  }
  return plain;
}

Bytes deflate_record(ByteView plain) {
  uLongf length = compressBound(static_cast<uLong>(plain.size()));
  Bytes stream(length);
  if (compress(stream.data(), &length, plain.data(), static_cast<uLong>(plain.size())) != Z_OK)
    throw std::bad_alloc();
  Writer out;
  out(static_cast<u32>(plain.size()), ByteView(stream).first(length));
  return out.bytes;
}

class PortalBuilder {
 public:
  explicit PortalBuilder(PortalLayout layout) : layout_(layout) {}

  Bytes file = Bytes(0x400);

  u32 add_chain(ByteView data) {
    const std::size_t payload = layout_.block_size - 4,
                      blocks = std::max<std::size_t>(1, (data.size() + payload - 1) / payload),
                      start = file.size();
    const auto place = [&](std::size_t i) {
      return static_cast<u32>(start + (layout_.backwards ? blocks - 1 - i : i) * layout_.block_size);
    };
    file.resize(start + blocks * layout_.block_size);
    for (std::size_t i = 0; i < blocks; ++i) {
      Writer block;
      block(i + 1 < blocks ? place(i + 1) : 0,
            data.subspan(i * payload, std::min(payload, data.size() - i * payload)));
      std::copy(block.bytes.begin(), block.bytes.end(), file.begin() + place(i));
    }
    return place(0);
  }

  /// Too many entries for one node are parted around the middle one.
  u32 add_node(std::span<PortalEntry> entries) {
    std::array<u32, portal_node_entries + 1> children{};
    if (entries.size() > portal_node_entries) {
      const std::size_t middle = entries.size() / 2;
      children = {add_node(entries.first(middle)), add_node(entries.subspan(middle + 1))};
      entries = entries.subspan(middle, 1);
    }
    Writer node;
    node(children, static_cast<u32>(entries.size()));
    for (PortalEntry& entry : entries) entry.fields(node);
    node.bytes.resize(portal_node_size);
    return add_chain(node.bytes);
  }

 private:
  PortalLayout layout_;
};

}  // namespace

bool looks_like_portal(ByteView start) {
  return has_portal_magic(start, portal_magic_offset) || has_portal_magic(start, old_portal_magic_offset);
}

Portal::Portal(ReadAt read, u64 size) : read_(std::move(read)), size_(size) {
  const Bytes header = read_(0, portal_root_offset + 4);
  if (!has_portal_magic(header, portal_magic_offset)) {
    fail("expected an Asheron's Call container from 2005 or later, found {}",
         looks_like_portal(header) ? "the pre-2005 container, which is not supported; use a client_portal.dat"
                                   : "no signature at offset 320");
  }
  block_size_ = Reader(header, portal_magic_offset + 4).read<u32>();
  root_ = Reader(header, portal_root_offset).read<u32>();
  if (block_size_ < 64 || block_size_ > 1 << 20)
    fail("expected a block size of 64 to {}, found {}", 1 << 20, block_size_);
}

Portal::Portal(ByteView bytes)
    : Portal(
          [bytes](u64 offset, std::size_t count) {
            return to_bytes(bytes.subspan(offset, std::min<u64>(count, bytes.size() - offset)));
          },
          bytes.size()) {}

Bytes Portal::read_chain(u32 first_block, u32 size) const {
  if (size > std::min<u64>(size_, limits::file_bytes))
    fail("expected a record of at most {} bytes, found {}", std::min<u64>(size_, limits::file_bytes), size);
  Bytes data;
  std::set<u32> seen;
  for (u32 block = first_block; data.size() < size;) {
    const std::size_t wanted = std::min<std::size_t>(block_size_ - 4, size - data.size());
    if (block == 0 || block >> 31 != 0 || u64{block} + 4 + wanted > size_) {
      fail("expected the chain from offset {} to go on within the file's {} bytes, found a link to {}",
           first_block, size_, block);
    }
    if (!seen.insert(block).second)
      fail("expected the chain from offset {} to end, found that it loops at {}", first_block, block);
    const Bytes bytes = read_(block, 4 + wanted);
    Reader in(bytes);
    block = in.read<u32>();
    const ByteView payload = in.take(wanted);
    data.insert(data.end(), payload.begin(), payload.end());
  }
  return data;
}

std::optional<Bytes> Portal::find(u32 id) const {
  u32 offset = root_;
  for (int depth = 0; depth < limits::portal_tree_depth; ++depth) {
    const Bytes node = read_chain(offset, portal_node_size);
    Reader in(node);
    std::array<u32, portal_node_entries + 1> children{};
    u32 count = 0, below = 0;
    in(children, count);
    if (count > portal_node_entries)
      fail("expected at most {} entries in the directory at offset {}, found {}", portal_node_entries, offset,
           count);
    for (PortalEntry entry; below < count; ++below) {
      entry.fields(in);
      if (entry.id > id) break;
      if (entry.id < id) continue;
      const Bytes stored = read_chain(entry.first_block, entry.size);
      return (entry.flags & 1) != 0 ? inflate_record(stored) : stored;
    }
    if (children[0] == 0) return std::nullopt;
    offset = children[below];
  }
  fail("expected a directory at most {} deep, found one that loops or goes deeper",
       limits::portal_tree_depth);
}

Bytes Portal::record(u32 id) const {
  std::optional<Bytes> found = find(id);
  if (!found) fail("expected record {:08X}, found none", id);
  return std::move(*found);
}

Bytes encode_portal(const std::map<u32, Bytes>& records, PortalLayout layout) {
  PortalBuilder builder(layout);
  std::vector<PortalEntry> entries;
  for (const auto& [id, plain] : records) {
    const Bytes stored = layout.compressed ? deflate_record(plain) : plain;
    entries.push_back({static_cast<u16>(layout.compressed), 0, id, builder.add_chain(stored),
                       static_cast<u32>(stored.size())});
  }
  const u32 root = builder.add_node(entries);
  Writer header;
  header(portal_magic, layout.block_size, static_cast<u32>(builder.file.size()), u32{1}, std::array<u32, 4>{},
         root);
  std::copy(header.bytes.begin(), header.bytes.end(), builder.file.begin() + portal_magic_offset);
  return builder.file;
}

}  // namespace popt
