#pragma once

#include "formats/image.hpp"

/// The materials of Asheron's Call: Surface (ids 08...), SurfaceTexture (05), RenderSurface (06, 07) and
/// Palette (04).
namespace popt {

struct PortalSurface {
  static constexpr u32 textured = 6, clip_map = 4, translucent = 0x10, alpha = 0x100, inverse_alpha = 0x200,
                       additive = 0x10000;

  u32 type = 1;
  u32 texture = 0, palette = 0;  ///< If it is textured.
  u32 colour = 0;                ///< If not.
  float translucency = 0, luminosity = 0, diffuse = 1;
  bool operator==(const PortalSurface&) const = default;
};

struct PortalImage {
  static constexpr u32 bgra = 21;

  u32 id = 0;
  Size size;
  u32 format = bgra;
  Bytes data;
  u32 palette = 0;  ///< Of an indexed format.

  bool is_indexed() const { return format == 41 || format == 101; }
  /// On a clip map, indices 0 to 7 are see-through. Throws `Error` for an unsupported format.
  Image<Rgba> decode(std::span<const u32> colours, bool is_clip_map) const;
  bool operator==(const PortalImage&) const = default;
};

PortalSurface parse_portal_surface(ByteView bytes);
Bytes encode_portal_surface(const PortalSurface& surface);
/// The ids of a SurfaceTexture's images, largest first.
std::vector<u32> parse_portal_texture(ByteView bytes);
Bytes encode_portal_texture(u32 id, const std::vector<u32>& images);
PortalImage parse_portal_image(ByteView bytes);
Bytes encode_portal_image(const PortalImage& image);
std::vector<u32> parse_portal_palette(ByteView bytes);
Bytes encode_portal_palette(u32 id, const std::vector<u32>& colours);

}  // namespace popt
