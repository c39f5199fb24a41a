#include "formats/sky_texture.hpp"

#include "formats/table.hpp"

namespace popt {
namespace {
/// Added to a tile's bytes. Custom skies rely on the sum wrapping to reach the whole palette.
constexpr int sky_index_offset = 0x70;
}  // namespace

SkyTexture parse_sky_texture(ByteView bytes) {
  if (bytes.size() == 307200) return {parse_table(bytes, sky_picture_size)};
  if (bytes.size() != 262144) {
    fail("expected 262144 bytes (a 512 x 512 tile) or 307200 (a 640 x 480 picture), found {}", bytes.size());
  }
  return {parse_table(bytes, sky_tile_size).map([](u8 value) {
    return static_cast<u8>(value + sky_index_offset);
  })};
}

Bytes encode_sky_texture(const SkyTexture& texture) {
  if (!texture.is_tile()) return encode_table(texture.indices);
  return texture.indices.map([](u8 index) { return static_cast<u8>(index - sky_index_offset); }).pixels;
}

}  // namespace popt
