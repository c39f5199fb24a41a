#include "formats/tile_animations.hpp"

namespace popt {
namespace {
constexpr int tile_animation_records = 25, most_tile_frames = 12;
}  // namespace

std::vector<TileAnimation> parse_tile_animations(ByteView bytes) {
  expect_size(bytes, 500, "25 tile animations");
  std::vector<TileAnimation> animations;
  Reader in(bytes);
  for (int i = 0; i < tile_animation_records; ++i) {
    TileAnimation animation{.frames = Bytes(most_tile_frames)};
    u32 junk = 0;
    u8 count = 0, counter = 0, flags = 0;
    in(junk, animation.frames, animation.tile, count, counter, flags);
    if ((flags & 1) != 0) break;
    if (count > most_tile_frames)
      fail("record {}: expected at most {} frames, found {}", i, most_tile_frames, count);
    animation.frames.resize(count);
    if (count > 0) animations.push_back(std::move(animation));
  }
  return animations;
}

Bytes encode_tile_animations(const std::vector<TileAnimation>& animations) {
  Writer out;
  for (int i = 0; i < tile_animation_records; ++i) {
    TileAnimation animation = i < count_of(animations) ? animations[i] : TileAnimation{};
    const auto count = static_cast<u8>(animation.frames.size());
    animation.frames.resize(most_tile_frames);
    out(u32{0}, animation.frames, animation.tile, count, u8{0}, static_cast<u8>(i >= count_of(animations)));
  }
  return out.bytes;
}

Bytes edit_tile_animations(ByteView original, const std::vector<TileAnimation>& animations) {
  constexpr int record_size = 20, frames_at = 4, tile_at = 16, count_at = 17, flags_at = 19;
  parse_tile_animations(original);
  Bytes bytes = to_bytes(original);
  auto next = animations.begin();
  bool past_end = false;
  for (int i = 0; i < tile_animation_records; ++i) {
    u8* record = &bytes[i * record_size];
    past_end = past_end || (record[flags_at] & 1) != 0;
    if (past_end && next == animations.end()) {
      record[flags_at] |= 1;
      break;
    }
    if (!past_end && record[count_at] == 0) continue;  // Switched off, and left so.
    record[count_at] = 0;
    if (next == animations.end()) continue;
    if (next->frames.empty() || count_of(next->frames) > most_tile_frames)
      fail("expected 1 to {} frames for tile {}, found {}", most_tile_frames, next->tile,
           next->frames.size());
    std::ranges::copy(next->frames, record + frames_at);
    record[tile_at] = next->tile;
    record[count_at] = static_cast<u8>(next++->frames.size());
    record[flags_at] &= 0xFE;
  }
  if (next != animations.end())
    fail("expected at most {} animations, found {}", next - animations.begin(), animations.size());
  return bytes;
}

}  // namespace popt
