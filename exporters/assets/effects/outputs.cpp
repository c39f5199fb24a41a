#include "exporters/assets/effects/effects.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/png_writer.hpp"

namespace popt {
namespace {

void plan_effect(Plan& plan, const GameFile& file, const Effect& effect) {
  const Shared<FrameGrid> grid([&](Game& game) { return effect_grid(load_sprite_bank(game, file), effect); });
  const auto coloured = [&](Game& game, const Sprite& sprite) {
    return to_picture(
        colour_sprite(sprite, load_sprite_colours(game, file, SpriteKind::alpha, plan.options.theme)));
  };
  const auto json = [=, &effect](Game& game) {
    return grid(game).json_file(fmt::format("{}.png", effect.name), {&effect.name, 1}, 1,
                                {{"first_sprite", effect.first}});
  };
  const auto preview = [=, &plan](Game& game) {
    return encode_apng(
        grid(game).columns(), [&](int n) { return coloured(game, grid(game).moment(n)); }, ticks_per_second,
        plan.options.compression);
  };
  const std::string stem = fmt::format("effects/{}", effect.name);
  const Settings themed = plan.options.settings({"theme"});
  plan.add(
      {plan.png(
           stem + ".png", "effect", [=](Game& game) { return coloured(game, grid(game).sheet()); }, themed),
       {stem + ".json", "effect-data", json},
       {stem + "-preview.png", "preview", preview, themed}});
}

}  // namespace

FrameGrid effect_grid(const SpriteBank& bank, const Effect& effect) {
  std::vector<AnchoredSprite> frames;
  for (const Sprite& sprite : std::span(bank).subspan(effect.first, effect.last + 1 - effect.first))
    frames.push_back({sprite, sprite.width / 2, sprite.height});  // Where the game anchors them is a guess.
  return FrameGrid({frames});
}

void plan_effects(Plan& plan) {
  const GameFile* effects = plan.input("hfx0-0.dat");
  if (effects == nullptr) return;
  plan.game.attempt([&] {
    for (const Effect& effect : named_effects()) {
      if (effect.last < count_of(load_sprite_bank(plan.game, *effects))) plan_effect(plan, *effects, effect);
    }
  });
}

}  // namespace popt
