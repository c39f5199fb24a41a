#include "lib/scene/model_names.hpp"

#include "formats/thing.hpp"

namespace popt {
namespace {

std::string standard_model_name(int slot) {
  struct Run {
    int first, count;
    std::string_view name;
  };
  constexpr Run runs[] = {{0, 1, "eagle"},
                          {1, 4, "eagle-key"},
                          {5, 1, "fire"},
                          {7, 1, "camp-fire"},
                          {8, 1, "obelisk"},
                          {9, 3, "obelisk-key"},
                          {13, 6, "tree"},
                          {19, 1, "gargoyle-copy"},
                          {20, 1, "gargoyle-plinth"},
                          {21, 1, "gargoyle-bird"},
                          {30, 1, "reincarnation-pillar"},
                          {31, 1, "book"},
                          {32, 1, "shield"},
                          {39, 6, "standing-stone"},
                          {45, 1, "stone-head"},
                          {46, 2, "stone-head-key"},
                          {51, 1, "windmill"},
                          {52, 1, "wooden-shed"},
                          {53, 1, "well"},
                          {54, 2, "well-key"},
                          {56, 1, "prison-copy"},
                          {62, 1, "angel-striking"},
                          {63, 6, "angel-striking-key"},
                          {69, 1, "angel-flying"},
                          {70, 6, "angel-flying-key"},
                          {76, 3, "angel-turn-key"},
                          {143, 1, "boat"},
                          {144, 1, "balloon"},
                          {149, 1, "totem"},
                          {150, 2, "totem-key"},
                          {152, 1, "vault"},
                          {153, 1, "vault-open"},
                          {154, 1, "vault-closed"},
                          {155, 1, "vault-spent"},
                          {156, 1, "prison"},
                          {157, 1, "gargoyle"}};
  for (const Run& run : runs) {
    if (slot < run.first || slot >= run.first + run.count) continue;
    return run.count == 1 ? std::string(run.name) : fmt::format("{}-{}", run.name, slot - run.first + 1);
  }
  if (slot >= 79 && slot < 107) {
    constexpr std::string_view kinds[] = {"tower",  "boat-hut",        "balloon-hut", "spy-hut",
                                          "temple", "firewarrior-hut", "warrior-hut"};
    return fmt::format("{}-{}", kinds[(slot - 79) / 4], tribe_name((slot - 79) % 4));
  }
  if (slot >= 107 && slot < 143) {
    constexpr std::string_view sizes[] = {"small", "medium", "large"};
    return fmt::format("hut-{}-{}-{}", sizes[(slot - 107) % 3], tribe_name((slot - 107) / 3 % 4),
                       "abc"[(slot - 107) / 12]);
  }
  return "";
}

}  // namespace

int standard_slot(int bank, int slot) {
  if (bank != 0) return bank == 1 || bank == 8 ? -1 : slot;
  struct Moved {
    int first, last, to;
  };
  constexpr Moved moves[] = {{0, 4, 7},    {7, 12, 0},   {13, 18, 13},  {19, 19, 157},
                             {20, 32, 20}, {75, 80, 39}, {82, 84, 45},  {89, 89, 52},
                             {90, 90, 51}, {91, 93, 53}, {94, 94, 156}, {100, 193, 62}};
  for (const Moved& move : moves) {
    if (slot >= move.first && slot <= move.last) return move.to + slot - move.first;
  }
  return -1;
}

std::string model_name(int bank, int slot) {
  if (bank == 0 && slot >= 60 && slot < 72)
    return fmt::format("tree-bank{}-{}", 3 + (slot - 60) / 3, 1 + (slot - 60) % 3);
  const std::string name = standard_model_name(standard_slot(bank, slot));
  return name.empty() ? fmt::format("object-{:03}", slot) : name;
}

}  // namespace popt
