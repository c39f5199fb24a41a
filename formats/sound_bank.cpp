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

}  // namespace popt
