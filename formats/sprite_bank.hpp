#pragma once

#include "formats/image.hpp"

namespace popt {

/// A byte a pixel, or `undrawn`. Index 0 is a real colour. A sprite may have no pixels.
using Sprite = Image<i16>;
constexpr i16 undrawn = -1;

using SpriteBank = std::vector<Sprite>;

/// The magic decides, not the name.
inline bool is_psfb(ByteView bytes) { return as_text(bytes).starts_with("PSFB"); }
SpriteBank parse_sprite_bank(ByteView bytes);
Bytes encode_sprite_bank(const SpriteBank& bank);

/// The older kind of bank: a `.dat` of rows and a `.tab` that indexes it.
struct SpritePair {
  Bytes data, index;
};
/// Throws `Error` unless the index has the size that the data's count calls for.
void check_sprite_index(ByteView data, ByteView index);
SpriteBank parse_sprite_pair(ByteView data, ByteView index);
/// The index has records of 16 bytes if `wide`, or if a sprite is too large for those of 6.
SpritePair encode_sprite_pair(const SpriteBank& bank, bool wide);

}  // namespace popt
