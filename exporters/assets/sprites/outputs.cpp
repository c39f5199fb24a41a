#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/assets/sprites/sprites.hpp"
#include "exporters/files/content_digest.hpp"

namespace popt {
namespace {

struct PackedBank {
  explicit PackedBank(SpriteBank bank)
      : sprites(std::move(bank)), layout(sprites), transparent(spare_index(sprites)) {}

  SpriteBank sprites;
  SheetLayout layout;
  std::optional<u8> transparent;
};

/// Each sprite as it looks in the game, whatever its kind.
Picture blended_sheet(Game& game, const GameFile& file, const PackedBank& bank, char theme) {
  Image<Rgba> sheet(bank.layout.size);
  std::map<SpriteKind, SpriteColours> colours;
  for (int i = 0; i < count_of(bank.sprites); ++i) {
    const SpriteKind kind = sprite_kind(file.name, i);
    if (!colours.contains(kind)) colours[kind] = load_sprite_colours(game, file, kind, theme);
    sheet.paste(colour_sprite(bank.sprites[i], colours[kind]), bank.layout.places[i].x,
                bank.layout.places[i].y);
  }
  return to_picture(sheet);
}

void plan_sprite_bank(Plan& plan, const GameFile& file, const std::string& folder) {
  const char theme = plan.options.theme;
  const Settings themed = plan.options.settings({"theme"});
  const Shared<PackedBank> packed([&file](Game& game) { return PackedBank(read_sprite_bank(game, file)); });
  const auto sheet = [=, &file](Game& game) {
    const PackedBank& bank = packed(game);
    return bank.layout.picture(bank.sprites, load_sprite_colours(game, file, SpriteKind::colour, theme),
                               bank.transparent);
  };
  // The gallery shows the sheet that looks as it does in the game.
  Job job = has_blended_sprites(file.name)
                ? Job{plan.png(folder + "/sheet.png", "sprite-sheet", sheet, themed)}
                : plan.png_and_thumbnail(folder + "/sheet.png", "sprite-sheet", sheet, themed);
  if (has_blended_sprites(file.name)) {
    append_outputs(
        job, plan.png_and_thumbnail(
                 folder + "/sheet-rgba.png", "sprite-sheet",
                 [=, &file](Game& game) { return blended_sheet(game, file, packed(game), theme); }, themed));
  }
  if (plan.options.split) {
    plan.game.attempt([&] {
      const SpriteBank& sprites = packed(plan.game).sprites;
      for (int i = 0; i < count_of(sprites); ++i) {
        if (sprites[i].empty()) continue;
        job.push_back(plan.png(
            fmt::format("{}/{}.png", folder, i), "sprite",
            [=, &file](Game& game) {
              return sprite_picture(packed(game).sprites[i],
                                    load_sprite_colours(game, file, sprite_kind(file.name, i), theme),
                                    packed(game).transparent);
            },
            themed));
      }
    });
  }
  plan.add(std::move(job));
  // A job of its own, so that a second thread can write it while the first draws the sheet.
  plan.add({{folder + "/sheet.json", "sprite-data", [=, &file](Game& game) {
               return sheet_json(packed(game).layout, file, packed(game).transparent);
             }}});
}

}  // namespace

void plan_sprites(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::sprites)) {
    const std::string folder = plan.claim("sprites", *file);
    if (plan.options.may_select(folder)) plan_sprite_bank(plan, *file, folder);
  }
}

}  // namespace popt
