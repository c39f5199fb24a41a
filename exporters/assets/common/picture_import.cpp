#include "exporters/assets/common/picture_import.hpp"

#include <limits>

#include "exporters/files/picture_reader.hpp"

namespace popt {
namespace {

/// Between colours as they show: a faint colour's hue matters less.
int colour_distance(Rgba a, Rgba b) {
  const auto apart = [&](u8 Rgba::*channel) { return (a.*channel * a.a - b.*channel * b.a) / 255; };
  const int red = apart(&Rgba::r), green = apart(&Rgba::g), blue = apart(&Rgba::b), alpha = a.a - b.a;
  return red * red + green * green + blue * blue + 2 * alpha * alpha;
}

}  // namespace

PictureImporter::PictureImporter(Picture picture)
    : picture_(std::move(picture)),
      colours_(picture_.to_rgba()),
      is_opaque_(
          std::all_of(colours_.pixels.begin(), colours_.pixels.end(), [](Rgba c) { return c.a == 255; })) {}

PictureImporter PictureImporter::from_file(ByteView bytes) {
  constexpr int jpeg_noise = 20;  // Levels of one channel.
  PictureImporter importer(parse_picture(bytes));
  if (is_lossy_picture(bytes)) importer.tolerance_ = 3 * jpeg_noise * jpeg_noise;
  return importer;
}

bool PictureImporter::has_palette(const SpriteColours& colours) const {
  return picture_.type == PixelType::indexed && picture_.palette.size() == colours.size() &&
         std::equal(colours.begin(), colours.end(), picture_.palette.begin(),
                    [](Rgba a, Rgba b) { return a.rgb() == b.rgb(); });
}

i16 PictureImporter::match(Rgba colour, const ColourCode& code, bool blends) {
  // A flattened picture shows its holes in the colour of the index that stood for them.
  const bool keyed = is_opaque_ && code.transparent && colour.rgb() == code.colours[*code.transparent].rgb();
  if (code.has_holes && (keyed || colour.a < (blends ? 1 : 128))) return undrawn;
  if (!blends) colour.a = 255;
  const auto [entry, is_new] = nearest_[&code].try_emplace(std::bit_cast<u32>(colour));
  for (int i = 0, least = std::numeric_limits<int>::max(); is_new && i < 256; ++i) {
    const int distance = colour_distance(colour, code.colours[i]);
    if (!code.allowed[i] || distance >= least) continue;
    least = distance;
    entry->second = static_cast<u8>(i);
  }
  if (code.colours[entry->second] != colour) ++moved_;
  return entry->second;
}

Sprite PictureImporter::cut(Rectangle area, const ColourCode& code, const Sprite* original) {
  Sprite sprite(area.width, area.height);
  if (sprite.empty()) return sprite;
  if (!holds(area)) {
    fail("expected a rectangle within the picture's {}x{}, found {}x{} at {}, {}", size().width,
         size().height, area.width, area.height, area.x, area.y);
  }
  if (original != nullptr && original->size() != sprite.size()) original = nullptr;
  const bool keeps_indices = has_palette(code.colours) || (code.exported && has_palette(*code.exported));
  const bool blends =
      std::any_of(code.colours.begin(), code.colours.end(), [](Rgba c) { return c.a != 255; });
  const auto shows = [&](Rgba colour, Rgba entry) {
    if (tolerance_ > 0) return colour_distance(colour, with_alpha(entry.rgb())) <= tolerance_;
    if (!blends) return colour.rgb() == entry.rgb() && (colour.a >= 128 || !code.has_holes);
    return colour == entry || (colour.a == 0 && entry.a == 0);
  };
  for (int y = 0; y < area.height; ++y) {
    for (int x = 0; x < area.width; ++x) {
      const Rgba colour = colours_.at(area.x + x, area.y + y);
      const i16 before = original != nullptr ? original->at(x, y) : undrawn;
      i16& value = sprite.at(x, y);
      if (keeps_indices) {
        value = picture_.data[&colours_.at(area.x + x, area.y + y) - colours_.pixels.data()];
        if (code.has_holes && (value == code.transparent || (colour.a == 0 && code.colours[value].a != 0)))
          value = undrawn;
        if (value < 0 || value == before || code.storable[value]) continue;
      }
      const bool was_hole = original != nullptr && before < 0;
      const bool unchanged =
          was_hole ? code.has_holes && (colour.a == 0 || (tolerance_ > 0 && code.transparent &&
                                                          shows(colour, code.colours[*code.transparent])))
                   : before >= 0 && (shows(colour, code.colours[before]) ||
                                     (code.exported && shows(colour, (*code.exported)[before])));
      value = unchanged ? before : match(colour, code, blends);
    }
  }
  return sprite;
}

}  // namespace popt
