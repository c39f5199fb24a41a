#include "exporters/assets/sprites/sprites.hpp"

#include "lib/scene/sprites.hpp"

namespace popt {
namespace {

constexpr OutputRule sprite_outputs[] = {{"sprites/*/sheet.png", pack_sprites},
                                         {"sprites/*/sheet-rgba.png", pack_sprites},
                                         {"sprites/*/sheet.json", pack_sprites},
                                         {"sprites/*/[0-9]*.png", pack_sprites}};

std::optional<Json> describe_sprites(Game& game, const GameFile& file) {
  if (file.format() != Format::sprites) return std::nullopt;
  const SpriteBank bank = read_sprite_bank(game, file);
  Size largest;
  for (const Sprite& sprite : bank)
    largest = {std::max(largest.width, sprite.width), std::max(largest.height, sprite.height)};
  return Json{{"sprites", bank.size()},
              {"widest", largest.width},
              {"tallest", largest.height},
              {"palette", name_or_null(sprite_palette_name(file.name))}};
}

/// The thousands of files of `--split` would bury the sheet.
std::string sheet_card(const OutputRecord& output) {
  const std::string bank = card_by_folder(output);
  const auto is_font = [&](const char* extension) {
    return file_type_by_name(bank + extension).name == "font";
  };
  return output.kind == "sprite" || is_font(".dat") || is_font(".spr") ? "" : bank;
}

}  // namespace

constinit const AssetKind sprites_kind{.folder = "sprites",
                                       .outputs = sprite_outputs,
                                       .plan = plan_sprites,
                                       .describe = describe_sprites,
                                       .counted = "sprite-data",
                                       .noun = "sprite bank",
                                       .card = sheet_card};

}  // namespace popt
