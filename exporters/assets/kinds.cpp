#include "exporters/assets/kinds.hpp"

#include "exporters/assets/animations/animations.hpp"
#include "exporters/assets/effects/effects.hpp"
#include "exporters/assets/fonts/fonts.hpp"
#include "exporters/assets/levels/levels.hpp"
#include "exporters/assets/models/models.hpp"
#include "exporters/assets/pictures/pictures.hpp"
#include "exporters/assets/planets/planets.hpp"
#include "exporters/assets/saves/saves.hpp"
#include "exporters/assets/scripts/scripts.hpp"
#include "exporters/assets/skies/skies.hpp"
#include "exporters/assets/sounds/sounds.hpp"
#include "exporters/assets/sprites/sprites.hpp"
#include "exporters/assets/texts/texts.hpp"
#include "exporters/assets/themes/themes.hpp"
#include "formats/text.hpp"

namespace popt {

std::span<const AssetKind* const> asset_kinds() {
  // The longest jobs come first, so that no thread is left alone with one at the end.
  static constexpr const AssetKind* kinds[] = {
      &levels_kind,  &themes_kind, &models_kind,   &sprites_kind, &animations_kind,
      &effects_kind, &fonts_kind,  &pictures_kind, &planets_kind, &sounds_kind,
      &scripts_kind, &texts_kind,  &skies_kind,    &saves_kind,
  };
  return kinds;
}

Plan::Plan(const Install& install, ExtractOptions chosen) : Plan(install, std::move(chosen), asset_kinds()) {}

const OutputRule* rule_for(std::string_view path) {
  static constexpr OutputRule gallery{"", nullptr, "the files that the gallery shows", "0.2.0"};
  if (path == "index.html" || path.starts_with("gallery/")) return &gallery;
  for (const AssetKind* kind : asset_kinds()) {
    for (const OutputRule& rule : kind->outputs) {
      if (glob_matches(rule.pattern, path)) return &rule;
    }
  }
  return nullptr;
}

std::vector<Importer> all_importers() {
  std::vector<Importer> importers;
  for (const AssetKind* kind : asset_kinds()) {
    for (const OutputRule& rule : kind->outputs) {
      if (rule.importer != nullptr && std::count(importers.begin(), importers.end(), rule.importer) == 0)
        importers.push_back(rule.importer);
    }
  }
  return importers;
}

Json describe_file(Game& game, const GameFile& file) {
  if (file.format() == Format::unknown || file.format() == Format::listed) return Json::object();
  for (const AssetKind* kind : asset_kinds()) {
    if (kind->describe == nullptr) continue;
    if (std::optional<Json> details = kind->describe(game, file)) return std::move(*details);
  }
  game.parse(file, [](ByteView) {});  // It has no facts to give, but must be readable.
  return Json::object();
}

}  // namespace popt
