#include "formats/sound_bank.hpp"

#include "formats/limits.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr u32 sound_header_size = 40;

/// `budget` bounds the data of all entries together, which could otherwise overlap many times over.
void read_sound(ByteView bytes, u32 offset, Sound& sound, std::size_t& budget) {
  Reader in(bytes, offset);
  u32 header_size = 0, data_size = 0, unused = 0;
  std::array<u8, 16> name{};
  in(header_size, data_size, name, sound.rate, sound.bits, sound.flags, unused, sound.loop_start,
     sound.loop_end);
  sound.name = field_text(ByteView(name).first(sound.coding() == SoundCoding::mp2 ? 8 : 16));
  if (sound.coding() == SoundCoding::dummy) return;  // Its size overlaps the next entry.
  if (header_size < sound_header_size)
    fail("expected a header of {} bytes at offset {}, found {}", sound_header_size, offset, header_size);
  if (sound.coding() == SoundCoding::pcm && (sound.rate == 0 || (sound.bits != 8 && sound.bits != 16))) {
    fail("expected 8 or 16 bits at a rate above 0, found {} bits at {}", sound.bits, sound.rate);
  }
  const ByteView data = Reader(bytes, std::size_t{offset} + header_size).take(data_size);
  if (data.size() > budget)
    fail("expected data of its own, found {} bytes that other entries use too", data.size());
  budget -= data.size();
  sound.data = to_bytes(data);
}

}  // namespace

SoundCoding Sound::coding() const {
  if (!damage.empty()) return SoundCoding::damaged;
  if ((flags & 0x80) != 0) return SoundCoding::dummy;
  if ((flags & 0x20) != 0) return SoundCoding::mp2;
  return (flags & 0x10) != 0 ? SoundCoding::unknown_codec : SoundCoding::pcm;
}

std::vector<Sound> parse_sound_bank(ByteView bytes) {
  Reader in(bytes);
  std::vector<Sound> sounds(in.checked_count(in.read<u32>(), 4, limits::sounds, "sounds"));
  std::size_t budget = 2 * bytes.size();
  for (Sound& sound : sounds) {
    const u32 offset = in.read<u32>();
    try {
      read_sound(bytes, offset, sound, budget);
    } catch (const Error& error) {
      sound.damage = error.what();
    }
  }
  return sounds;
}

Bytes encode_sound_bank(const std::vector<Sound>& sounds) {
  Writer out, entries;
  out(static_cast<u32>(sounds.size()));
  for (const Sound& sound : sounds) {
    out(static_cast<u32>(4 + 4 * sounds.size() + entries.bytes.size()));
    std::array<u8, 17> name{};  // The stored name needs no NUL.
    set_field_text(name, sound.name);
    entries(sound_header_size, static_cast<u32>(sound.data.size()), ByteView(name).first(16), sound.rate,
            sound.bits, sound.flags, u32{0}, sound.loop_start, sound.loop_end, sound.data);
  }
  out.append(entries.bytes);
  return out.bytes;
}

Bytes edit_sound_bank(ByteView original, const std::vector<Sound>& sounds) {
  const std::vector<Sound> before = parse_sound_bank(original);
  Writer out, entries;
  out(static_cast<u32>(before.size()));
  for (std::size_t i = 0; i < before.size(); ++i) {
    const Sound& sound = sounds.at(i);
    if (!sound.damage.empty()) fail("sound {}: {}", i, sound.damage);
    Reader in(original, Reader(original, 4 + 4 * i).read<u32>());
    u32 header_size = 0, data_size = 0, unused = 0;
    std::array<u8, 16> name{};
    std::array<u8, 4> format{};
    in(header_size, data_size, name, format, unused);
    in.take(8);
    const bool is_dummy = sound.coding() == SoundCoding::dummy;
    // A drum bank's dummy has no data, and repeats the size of the loop after it.
    const bool follows = is_dummy && i + 1 < before.size() && data_size == before[i + 1].data.size();
    if (!is_dummy || follows) data_size = static_cast<u32>(sounds.at(follows ? i + 1 : i).data.size());
    if (sound.name != before[i].name) {
      const std::size_t room = sound.coding() == SoundCoding::mp2 ? 8 : name.size();
      Bytes field(room + 1);  // The stored name needs no NUL.
      set_field_text(field, sound.name);
      std::copy_n(field.begin(), room, name.begin());
    }
    out(static_cast<u32>(4 + 4 * before.size() + entries.bytes.size()));
    entries(header_size, data_size, name, sound.rate, sound.bits, sound.flags, unused, sound.loop_start,
            sound.loop_end);
    if (!is_dummy) entries(in.take(header_size - sound_header_size), sound.data);
  }
  out.append(entries.bytes);
  return out.bytes;
}

}  // namespace popt
