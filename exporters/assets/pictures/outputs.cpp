#include "exporters/assets/pictures/pictures.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/json.hpp"
#include "exporters/files/palette_files.hpp"
#include "exporters/files/png_writer.hpp"
#include "formats/table.hpp"
#include "lib/game/theme.hpp"

namespace popt {

void plan_raw_picture(Plan& plan, const GameFile& file, std::string_view folder) {
  const std::string stem = plan.claim(folder, file);
  const auto read = [&file](Game& game) {
    return game.parse(file, [&](ByteView bytes) { return parse_table(bytes, file.type->size); });
  };
  const auto picture = [=, &file, &plan](Game& game) {
    IndexImage image = read(game);
    if (file.type->palette.empty()) return grey_picture(std::move(image));
    const char own = theme_of(*file.type, file.name);
    return to_picture(std::move(image), load_named_palette(game, file.type->palette,
                                                           own != 0 ? own : plan.options.theme, &file));
  };
  Job job = plan.png_and_thumbnail(stem + ".png", "picture", picture, plan.options.settings({"theme"}));
  if (file.type->name == "noise-frames") {
    job.push_back({stem + "-preview.png", "preview", [=, &plan](Game& game) {
                     const std::vector<IndexImage> frames = noise_frames(read(game));
                     return encode_apng(
                         count_of(frames), [&](int n) { return grey_picture(frames[n]); }, ticks_per_second,
                         plan.options.compression);
                   }});
  }
  plan.add(std::move(job));
}

void plan_loose_palette(Plan& plan, const GameFile& file, std::string_view folder) {
  const std::string stem = plan.claim(folder, file);
  plan.add({plan.png(stem + ".png", "palette",
                     [&file](Game& game) { return palette_swatch(game.load(file, parse_palette)); }),
            {stem + ".json", "palette", [&file](Game& game) {
               Json colours = Json::array();
               for (const Rgb c : game.load(file, parse_palette).colours) colours.push_back({c.r, c.g, c.b});
               return json_product({{"colours", colours}});
             }}});
}

void plan_pictures(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::picture)) {
    if (!file->type->name.starts_with("planet")) plan_raw_picture(plan, *file, "pictures");
  }
  for (const GameFile* file : plan.inputs(Format::palette)) {
    if (file->type->name == "screen-palette") plan_loose_palette(plan, *file, "pictures");
  }
  for (const Format format : {Format::png, Format::copy}) {
    for (const GameFile* file : plan.inputs(format)) {
      if (file->type->name == "texture") plan.add_copy("pictures", "picture", *file);
    }
  }
}

}  // namespace popt
