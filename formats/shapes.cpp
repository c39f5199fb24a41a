#include "formats/shapes.hpp"

namespace popt {
namespace {
constexpr std::size_t shape_masks_offset = 3072;
}  // namespace

std::vector<Shape> parse_shapes(ByteView bytes) {
  Reader in(bytes);
  std::vector<Shape> shapes(shape_count);
  for (Shape& shape : shapes) {
    u8 width = 0, depth = 0;
    u32 mask_start = 0;
    in(width, depth, shape.anchor, shape.inside, shape.door, shape.attachments, shape.smoke, mask_start);
    if (width == 0 || depth == 0) continue;
    shape.mask = IndexImage(width, depth);
    Reader mask(bytes, shape_masks_offset + mask_start);
    mask(shape.mask.pixels);
  }
  return shapes;
}

Bytes encode_shapes(std::vector<Shape> shapes) {
  shapes.resize(shape_count);
  Writer out, masks;
  for (const Shape& shape : shapes) {
    out(static_cast<u8>(shape.mask.width), static_cast<u8>(shape.mask.height), shape.anchor, shape.inside,
        shape.door, shape.attachments, shape.smoke, static_cast<u32>(masks.bytes.size()));
    masks(shape.mask.pixels);
  }
  out.append(masks.bytes);
  return out.bytes;
}

}  // namespace popt
