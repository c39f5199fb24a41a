#pragma once

#include "formats/bytes.hpp"

namespace popt {

enum class SoundCoding { pcm, mp2, dummy, unknown_codec, damaged };

/// An entry of an `.sdt` bank.
struct Sound {
  std::string name;
  u16 rate = 22050;
  u8 bits = 16, flags = 2;
  u32 loop_start = 0, loop_end = 0;  ///< Bytes.
  Bytes data;
  std::string damage = {};  ///< What is wrong with it, if anything.

  SoundCoding coding() const;
  int channels() const { return 1 + (flags & 1); }
  bool operator==(const Sound&) const = default;
};

/// A damaged entry is kept, marked, so that the others keep their numbers.
std::vector<Sound> parse_sound_bank(ByteView bytes);
Bytes encode_sound_bank(const std::vector<Sound>& sounds);

/// `original` with these as its sounds, one for each that it has. What `Sound` does not hold stays. Throws
/// `Error` for a damaged one.
Bytes edit_sound_bank(ByteView original, const std::vector<Sound>& sounds);

}  // namespace popt
