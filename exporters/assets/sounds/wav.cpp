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
  return out.bytes;
}

}  // namespace popt
