#include "exporters/assets/pictures/pictures.hpp"

#include "formats/png.hpp"
#include "formats/table.hpp"

namespace popt {
namespace {

constexpr OutputRule picture_outputs[] = {{"pictures/*-preview.png", nullptr, "the picture of the same name"},
                                          {"pictures/*pal*.png", pack_pictures},
                                          {"pictures/*.json", pack_pictures},
                                          {"pictures/*.bmp", pack_pictures},
                                          {"pictures/*.png", pack_pictures}};

std::optional<Json> describe_picture(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::palette: return Json{{"colours", game.parse(file, parse_palette).colours.size()}};
    case Format::png: return size_json(game.parse(file, parse_png).size);
    case Format::picture:
      return size_json(
          game.parse(file, [&](ByteView bytes) { return parse_table(bytes, file.type->size); }).size());
    default: return std::nullopt;
  }
}

}  // namespace

constinit const AssetKind pictures_kind{
    .folder = "pictures", .outputs = picture_outputs, .plan = plan_pictures, .describe = describe_picture};

}  // namespace popt
