#include "exporters/assets/animations/animations.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "exporters/files/png_writer.hpp"
#include "lib/game/theme.hpp"
#include "lib/scene/actions.hpp"

namespace popt {
namespace {

void plan_action(Plan& plan, const Action& action, const GameFile* near) {
  const Settings themed = plan.options.settings({"theme"});
  const auto picture = [&plan, near](Game& game, const Sprite& sprite, std::optional<u8> transparent) {
    return sprite_picture(sprite, opaque_colours(Theme(game, plan.theme(game), near).palette()), transparent);
  };
  const std::string folder = fmt::format("animations/{}/", action.who);
  Job job;
  for (const auto& entry : action.figures) {
    const std::string_view tribe = entry.first;
    const Figure figure = entry.second;
    const std::string name = sheet_name(action, tribe);
    const Shared<FrameGrid> grid(
        [=](Game& game) { return figure_grid(load_people(game, near, figure.tribe >= 4), figure); });
    if (job.empty()) {
      job.push_back({folder + action.what + "-preview.png", "preview",
                     [=, &plan](Game& game) {
                       const Sprite sheet = grid(game).sheet();
                       const std::optional<u8> transparent = spare_index({&sheet, 1});
                       return encode_apng(
                           grid(game).columns(),
                           [&](int n) { return picture(game, grid(game).moment(n), transparent); },
                           ticks_per_second / figure.ticks_a_frame, plan.options.compression);
                     },
                     themed});
    }
    job.push_back(plan.png(
        folder + name + ".png", "animation",
        [=](Game& game) {
          const Sprite sheet = grid(game).sheet();
          return picture(game, sheet, spare_index({&sheet, 1}));
        },
        themed));
    job.push_back(
        {folder + name + ".json", "animation-data", [=, who = action.who, what = action.what](Game& game) {
           return grid(game).json_file(name + ".png", direction_names, figure.ticks_a_frame,
                                       {{"class", who},
                                        {"action", what},
                                        {"tribe", name_or_null(tribe)},
                                        {"animation", figure.animation},
                                        {"directions", direction_names}});
         }});
  }
  plan.add(std::move(job));
}

}  // namespace

FrameGrid figure_grid(const People& people, const Figure& figure) {
  std::vector<std::vector<AnchoredSprite>> rows(directions);
  i64 pixels = 0;
  for (int direction = 0; direction < directions; ++direction) {
    for (int frame = 0; frame < people.frame_count(figure.animation, direction); ++frame) {
      rows[direction].push_back(people.compose(figure, direction, frame));
      pixels += count_of(rows[direction].back().sprite.pixels);
      if (pixels > limits::sprite_bank_pixels)
        fail("expected at most {} pixels in an animation, found more", limits::sprite_bank_pixels);
    }
  }
  return FrameGrid(std::move(rows));
}

std::string sheet_name(const Action& action, std::string_view tribe) {
  return tribe.empty() ? action.what : fmt::format("{}-{}", action.what, tribe);
}

void plan_animations(Plan& plan) {
  const GameFile* near = plan.input("hspr1-0.dat");
  for (const char* name : people_files) near = plan.input(name) != nullptr ? plan.input(name) : near;
  // Sprites alone are a bank like any other, and miss nothing.
  if (near == nullptr ||
      (near->format() == Format::sprites && plan.game.install().find(people_files[1]) == nullptr))
    return;
  plan.game.attempt([&] {
    for (const Action& action : list_actions(load_people(plan.game, near, true)))
      plan_action(plan, action, near);
  });
}

}  // namespace popt
