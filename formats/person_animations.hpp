#pragma once

#include "formats/bytes.hpp"

/// The three linked arrays that compose people from sprites. A link of 0 means none.
namespace popt {

constexpr int directions = 8;

/// `vstart-0.ani`: record `8 * animation + direction`.
struct AnimationStart {
  u16 frame = 0, mirrored = 0;
  bool operator==(const AnimationStart&) const = default;
};

/// `vfra-0.ani`. `next` runs in a ring.
struct AnimationFrame {
  u16 element = 0;
  std::array<u8, 4> size_and_flags{};
  u16 next = 0;
  bool operator==(const AnimationFrame&) const = default;
};

/// `vele-0.ani`: one sprite of a frame.
struct AnimationElement {
  u16 reference = 0;
  i16 x = 0, y = 0;  ///< Of its top left corner from the feet.
  u16 flags = 0;
  u16 next = 0;

  /// -1 for none.
  int sprite() const { return reference / 6 - 1; }
  bool is_flipped() const { return (flags & 1) != 0; }
  int layer() const { return flags >> 4 & 31; }
  int choice() const { return flags >> 9; }
  bool operator==(const AnimationElement&) const = default;
};

std::vector<AnimationStart> parse_animation_starts(ByteView bytes);
std::vector<AnimationFrame> parse_animation_frames(ByteView bytes);
std::vector<AnimationElement> parse_animation_elements(ByteView bytes);
Bytes encode_animation_starts(const std::vector<AnimationStart>& starts);
Bytes encode_animation_frames(const std::vector<AnimationFrame>& frames);
Bytes encode_animation_elements(const std::vector<AnimationElement>& elements);

/// The frames of the ring from `first`. Throws `Error` if it leaves the file or does not come back to
/// `first`.
std::vector<int> frame_ring(const std::vector<AnimationFrame>& frames, int first);
/// The elements of the chain from `first`. Throws `Error` if it leaves the file or does not end.
std::vector<AnimationElement> element_chain(const std::vector<AnimationElement>& elements, int first);

}  // namespace popt
