#include "lib/scene/actions.hpp"

namespace popt {
namespace {

struct NamedAnimation {
  int number;
  std::string_view name;
};

enum class Tribes { none, by_layer, by_number };

}  // namespace

std::vector<Action> list_actions(const People& people) {
  std::vector<Action> actions;
  const auto add = [&](std::string_view who, Tribes tribes, std::initializer_list<NamedAnimation> animations,
                       Outfit outfit = {}) {
    for (const NamedAnimation& animation : animations) {
      Action action{std::string(who), std::string(animation.name)};
      for (int tribe = 0; tribe < (tribes == Tribes::none ? 1 : people.has_extra_tribes() ? 8 : 4); ++tribe) {
        const Figure figure{animation.number + (tribes == Tribes::by_number ? tribe & 3 : 0), tribe, outfit,
                            who == "firewarrior" ? 2 : 1};
        if (people.frame_count(figure.animation) > 0)
          action.figures.emplace_back(tribes == Tribes::none ? "" : tribe_name(tribe), figure);
      }
      if (!action.figures.empty()) actions.push_back(std::move(action));
    }
  };
  add("wildman", Tribes::none,
      {{0, "walk"}, {1, "stand"}, {2, "reach"}, {3, "crouch"}, {4, "drink"}, {31, "fly"}, {47, "tumble"}});
  for (int model = models::brave; model <= models::firewarrior; ++model) {
    add(thing_model_name(ThingType::person, model), Tribes::by_layer,
        {{5, "walk"},      {6, "idle"},    {8, "worship"}, {9, "carry"},     {10, "carry-stand"},
         {11, "chop"},     {12, "cheer"},  {13, "punch"},  {14, "recoil"},   {15, "lunge"},
         {16, "stagger"},  {18, "sit"},    {19, "fly"},    {25, "kick"},     {37, "tumble"},
         {38, "fall"},     {39, "corpse"}, {40, "spirit"}, {48, "fidget-1"}, {49, "fidget-2"},
         {50, "fidget-3"}, {51, "ride"},   {52, "panic"}},
        outfit_of(model));
  }
  add("spy", Tribes::by_layer, {{17, "light-fire"}}, outfit_of(models::spy));
  // These have their outfit drawn into the body.
  add("brave", Tribes::by_layer, {{89, "rest"}});
  add("firewarrior", Tribes::by_layer, {{7, "throw"}, {90, "rest"}});
  add("warrior", Tribes::by_layer, {{91, "rest"}});
  add("spy", Tribes::by_layer, {{92, "rest"}});
  add("preacher", Tribes::by_layer,
      {{20, "open"}, {21, "preach-1"}, {22, "preach-2"}, {23, "preach-3"}, {24, "close"}});
  add("shaman", Tribes::by_number,
      {{53, "idle"},
       {57, "strike"},
       {61, "fly"},
       {65, "cast"},
       {69, "kick"},
       {73, "tumble"},
       {77, "walk"},
       {81, "point"},
       {85, "fall"},
       {93, "kneel"}});
  add("plain-shaman", Tribes::by_layer,
      {{26, "idle"},
       {27, "walk"},
       {28, "ritual"},
       {29, "strike"},
       {30, "fly"},
       {32, "cast"},
       {33, "gesture-1"},
       {34, "gesture-2"},
       {35, "gesture-3"},
       {36, "gesture-4"},
       {41, "point"},
       {42, "kick"},
       {43, "fall"},
       {44, "corpse"},
       {45, "spirit"},
       {46, "tumble"}});
  add("follower", Tribes::none, {{97, "shocked"}});
  add("shaman", Tribes::none, {{98, "shocked"}});
  for (int number = 99; number < people.animation_count(); ++number) {
    add("other", people.has_tribe_layers(number) ? Tribes::by_layer : Tribes::none,
        {{number, fmt::format("animation-{}", number)}});
  }
  return actions;
}

}  // namespace popt
