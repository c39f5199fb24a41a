#include "exporters/assets/sounds/wav.hpp"

namespace popt {

Bytes encode_wav(const Sound& sound) {
  const auto size = static_cast<u32>(sound.data.size());
  const auto frame = static_cast<u16>(sound.channels() * sound.bits / 8);
  Writer out;
  out(as_bytes("RIFF"), 36 + size + size % 2, as_bytes("WAVEfmt "), u32{16}, u16{1},
      static_cast<u16>(sound.channels()), u32{sound.rate}, u32{sound.rate} * frame, frame, u16{sound.bits},
      as_bytes("data"), size);
  out.append(sound.data);
  if (size % 2 != 0) out(u8{0});  // Chunks have an even size.
  if (sound.loop_end <= sound.loop_start || sound.loop_end > size ||
      sound.loop_end - sound.loop_start < frame)
    return out.bytes;
  // A sampler chunk with one endless forward loop. It counts in sample frames, and its end is inclusive.
  constexpr u32 middle_c = 60;
  out(as_bytes("smpl"), u32{60}, u32{0}, u32{0}, 1000000000U / sound.rate, middle_c, std::array<u32, 3>{},
      u32{1}, u32{0});
  out(u32{0}, u32{0}, sound.loop_start / frame, sound.loop_end / frame - 1, u32{0}, u32{0});
  Writer total;
  total(static_cast<u32>(out.bytes.size() - 8));
  std::copy(total.bytes.begin(), total.bytes.end(), out.bytes.begin() + 4);
  return out.bytes;
}

}  // namespace popt
