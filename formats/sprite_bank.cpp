#include "formats/sprite_bank.hpp"

namespace popt {
namespace {

struct SpriteEntry {
  u32 width, height, offset;
};

Sprite decode_sprite(ByteView bytes, const SpriteEntry& entry) {
  Sprite sprite(static_cast<int>(entry.width), static_cast<int>(entry.height), undrawn);
  if (sprite.empty()) return sprite;
  Reader in(bytes, entry.offset);
  for (int y = 0; y < sprite.height; ++y) {
    for (int x = 0;;) {
      const int control = int{in.read<i8>()}, length = std::abs(control);
      if (control == 0) break;
      if (x + length > sprite.width)
        fail("expected row {} to end within {} pixels, found a run to {} at offset {}", y, sprite.width,
             x + length, in.offset() - 1);
      if (control > 0) std::copy_n(in.take(length).data(), length, sprite.row(y) + x);
      x += length;
    }
  }
  return sprite;
}

SpriteBank decode_sprites(ByteView bytes, const std::vector<SpriteEntry>& entries) {
  i64 pixels = 0;
  for (const SpriteEntry& entry : entries) {
    if (entry.width > limits::sprite_side || entry.height > limits::sprite_side) {
      fail("sprite {}: expected at most {} pixels a side, found {}x{}", &entry - entries.data(),
           limits::sprite_side, entry.width, entry.height);
    }
    pixels += i64{entry.width} * entry.height;
  }
  if (pixels > limits::sprite_bank_pixels)
    fail("expected at most {} pixels in all sprites, found {}", limits::sprite_bank_pixels, pixels);
  SpriteBank bank;
  bank.reserve(entries.size());
  try {
    for (const SpriteEntry& entry : entries) bank.push_back(decode_sprite(bytes, entry));
  } catch (const Error& error) {
    fail("sprite {}: {}", bank.size(), error.what());
  }
  return bank;
}

void encode_sprite(const Sprite& sprite, Writer& out) {
  for (int y = 0; y < sprite.height; ++y) {
    const i16* row = sprite.row(y);
    int end = sprite.width;
    while (end > 0 && row[end - 1] < 0) --end;
    for (int x = 0, length = 0; x < end; x += length) {
      const bool drawn = row[x] >= 0;
      length = 1;
      while (length < 127 && x + length < end && (row[x + length] >= 0) == drawn) ++length;
      out(static_cast<i8>(drawn ? length : -length));
      for (int i = 0; drawn && i < length; ++i) out(static_cast<u8>(row[x + i]));
    }
    out(u8{0});
  }
}

}  // namespace

SpriteBank parse_sprite_bank(ByteView bytes) {
  if (!is_psfb(bytes))
    fail("expected a sprite bank that starts with PSFB, found {} bytes that do not", bytes.size());
  Reader in(bytes, 4);
  std::vector<SpriteEntry> entries(in.checked_count(in.read<u32>(), 8, limits::sprite_count, "sprites"));
  for (SpriteEntry& entry : entries) entry = {in.read<u16>(), in.read<u16>(), in.read<u32>()};
  return decode_sprites(bytes, entries);
}

Bytes encode_sprite_bank(const SpriteBank& bank) {
  Writer out, rows;
  out.append("PSFB");
  out(static_cast<u32>(bank.size()));
  for (const Sprite& sprite : bank) {
    out(static_cast<u16>(sprite.width), static_cast<u16>(sprite.height),
        static_cast<u32>(8 + 8 * bank.size() + rows.bytes.size()));
    encode_sprite(sprite, rows);
  }
  out.append(rows.bytes);
  return out.bytes;
}

void check_sprite_index(ByteView data, ByteView index) {
  const std::size_t records = Reader(data).read<u16>();
  if (records == 0 || (index.size() != 6 * records && index.size() != 16 * records)) {
    fail("expected an index of {} records of 6 or 16 bytes, found {} bytes", records, index.size());
  }
}

SpriteBank parse_sprite_pair(ByteView data, ByteView index) {
  check_sprite_index(data, index);
  const std::size_t records = Reader(data).read<u16>(), record_size = index.size() / records;
  std::vector<SpriteEntry> entries;
  for (std::size_t i = 1; i < records; ++i) {
    Reader in(index, i * record_size);
    const u32 offset = in.read<u32>();
    entries.push_back(record_size == 6 ? SpriteEntry{in.read<u8>(), in.read<u8>(), offset}
                                       : SpriteEntry{in.read<u32>(), in.read<u32>(), offset});
  }
  return decode_sprites(data, entries);
}

SpritePair encode_sprite_pair(const SpriteBank& bank, bool wide) {
  if (bank.size() >= 65535) fail("expected fewer than 65535 sprites, found {}", bank.size());
  wide = wide || std::any_of(bank.begin(), bank.end(),
                             [](const Sprite& sprite) { return sprite.width > 255 || sprite.height > 255; });
  Writer data, index;
  data(static_cast<u16>(bank.size() + 1));
  index.bytes.resize(wide ? 16 : 6);
  for (const Sprite& sprite : bank) {
    index(static_cast<u32>(data.bytes.size()));
    if (wide) {
      index(sprite.width, sprite.height, u32{0});
    } else {
      index(static_cast<u8>(sprite.width), static_cast<u8>(sprite.height));
    }
    encode_sprite(sprite, data);
    data(u8{0x7F});
  }
  return {data.bytes, index.bytes};
}

}  // namespace popt
