#include "lib/render/direct3d.hpp"

#include "formats/table.hpp"
#include "lib/support/parallel.hpp"

namespace popt {
namespace {

/// The fade table is not used. A shade below neutral dims the texel, and one above adds gold.
double diffuse_of(int shade) { return shade < neutral_shade ? 8 * shade * (256.0 / 255) : 256; }
double specular_of(int shade) { return std::clamp(5 * (shade - neutral_shade), 0, 256); }

WideColour with_gold(WideColour colour, u32 amount) {
  constexpr WideColour gold = 253 | u64{185} << 16 | u64{53} << 32;
  const WideColour sum = colour + (gold * amount >> 8 & wide_bytes);
  return (sum | (sum >> 8 & wide_ones) * 255) & wide_bytes;
}

Rgb over(Rgb under, WideColour colour, u32 opacity) {
  return narrow(opacity == 255 ? colour
                               : mix_wide(widen(with_alpha(under)), colour, opacity + (opacity >> 7)))
      .rgb();
}

template <bool is_opaque, bool has_gold>
void paint_filtered(const DrawItem& item, const WideColours& colours, Viewport viewport, Image<Rgb>& image) {
  const auto& [a, b, c] = item.fine;
  const auto lit = [&](double (*of)(int)) {
    const auto& corners = item.triangle.corners;
    return Plane(item.fine, {of(corners[0].shade), of(corners[1].shade), of(corners[2].shade)});
  };
  const Plane us(item.fine, {a.u, b.u, c.u}), vs(item.fine, {a.v, b.v, c.v}), diffuses = lit(diffuse_of),
                                                                              speculars = lit(specular_of);
  const FilteredTexture texture(item, colours);
  scan_fine_triangle(item.fine, viewport, [&](int y, int left, int right) {
    Plane::Run u = us.along(y, left, right), v = vs.along(y, left, right),
               diffuse = diffuses.along(y, left, right),
               specular = has_gold ? speculars.along(y, left, right) : Plane::Run{};
    const FilteredTexture own =
        texture;  // A store to a byte could change the original, as far as the compiler knows.
    for (Rgb *pixel = &image.at(left, y), *end = pixel + (right - left); pixel < end; ++pixel) {
      const WideColour texel = own.at(u.next(), v.next());
      WideColour colour = mix_wide(0, texel, diffuse.next() >> 16);
      if constexpr (has_gold) colour = with_gold(colour, specular.next() >> 16);
      *pixel = over(*pixel, colour, is_opaque ? 255 : static_cast<u32>(texel >> 48));
    }
  });
}

void paint_item(const DrawItem& item, const WideColours& colours, Viewport viewport, Image<Rgb>& image) {
  if (item.sprite != nullptr) {
    return scan_sprite(item, viewport, [&](int x, int y, u8 index) {
      image.at(x, y) = over(image.at(x, y), colours[index], static_cast<u32>(colours[index] >> 48));
    });
  }
  const auto& [a, b, c] = item.fine;
  if (std::max({a.y, b.y, c.y}) < subpixels * viewport.first_row ||
      std::min({a.y, b.y, c.y}) >= subpixels * viewport.end_row)
    return;
  const bool has_gold = std::ranges::any_of(
      item.triangle.corners, [](const RasterVertex& corner) { return corner.shade > neutral_shade; });
  item.surface <= Surface::sea && !has_gold ? paint_filtered<true, false>(item, colours, viewport, image)
                                            : paint_filtered<false, true>(item, colours, viewport, image);
}

}  // namespace

FilteredTexture::FilteredTexture(const DrawItem& item, const WideColours& colours)
    : texels_(item.triangle.texture.texels),
      colours_(colours.data()),
      stride_(item.triangle.texture.stride),
      high_(item.triangle.texture.size - 1) {
  static constexpr u8 no_texture = 0;
  if (texels_ == nullptr) std::tie(texels_, high_) = std::pair(&no_texture, 0);
  // A land tile stops at its edge, so that faint seams show. The water runs on into the next cell's part of
  // it.
  if (item.surface != Surface::sea || stride_ == full_tile) return;
  std::tie(left_, top_) = std::pair(full_tile * (item.cell.x & 7), full_tile * (item.cell.z & 7));
  texels_ -= top_ * stride_ + left_;
  std::tie(low_, high_) = std::pair(-1, full_tile);
}

TexelColours::TexelColours(const World& world, int depth) {
  constexpr int see_through = 170, ghosted = 85;
  const IndexImage* alpha_table = world.alpha_table != nullptr ? world.alpha_table
                                  : world.atlases              ? world.atlases->first.alpha_table
                                                               : nullptr;
  const auto stored = [&](Rgba c) {
    const auto cut = [&](u8 level) { return static_cast<u8>(depth == 16 ? (level >> 4) * 17 : level); };
    return widen({cut(c.r), cut(c.g), cut(c.b), cut(c.a)});
  };
  for (int i = 0; i < 256; ++i) {
    const Rgb colour = world.palette[i];
    ground_[i] = widen(with_alpha(depth == 16 ? in_16_bits(colour) : colour));
    // A hole keeps its colour, which filtering spreads round it.
    model_[i] = stored(with_alpha(colour, i == 0 ? 0 : 255));
    see_through_[i] = stored(with_alpha(colour, i == 0 ? 0 : see_through));
    tinted_[i] = alpha_table != nullptr
                     ? stored(with_alpha(world.palette[alpha_table->at(0, i | 15)], 17 * (i & 15)))
                     : model_[i];
    plain_[i] = widen({128, 128, 128, 255});
    sprite_[i] = widen(with_alpha(colour));
    ghosted_[i] = widen(with_alpha(colour, ghosted));
  }
}

const WideColours& TexelColours::of(const DrawItem& item) const {
  switch (item.surface) {
    case Surface::land:
    case Surface::sea: return ground_;
    case Surface::flame: return tinted_;
    case Surface::sprite: return sprite_;
    case Surface::shadow: return ghosted_;
    default:
      return item.triangle.texture.texels == nullptr ? plain_
             : item.triangle.blend != nullptr        ? see_through_
                                                     : model_;
  }
}

void paint_direct3d(const DrawList& list, const World& world, int depth, Image<Rgb>& image) {
  constexpr int band_rows = 64;
  const TexelColours colours(world, depth);
  parallel_ranges(image.height, band_rows, [&](int first, int end) {
    for (const DrawItem& item : list.items)
      paint_item(item, colours.of(item), {image.width, first, end}, image);
  });
}

Rgb in_16_bits(Rgb colour) {
  const auto cut = [](int level, int bits) {
    return static_cast<u8>(((level >> (8 - bits)) * 255 + (1 << (bits - 1)) - 1) / ((1 << bits) - 1));
  };
  return {cut(colour.r, 5), cut(colour.g, 6), cut(colour.b, 5)};
}

}  // namespace popt
