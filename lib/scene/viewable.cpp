#include "lib/scene/viewable.hpp"

#include "formats/text.hpp"
#include "lib/game/level_files.hpp"

namespace popt {
namespace {

char saved_game_theme(Game& game, const GameFile& save) {
  const auto number = to_number(save.name.substr(std::min(save.stem().size() + 2, save.name.size())));
  if (number && *number >= 0 && *number < 1000) {
    if (const GameFile* level =
            game.find(fmt::format("levl{}.dat", 2000 + static_cast<int>(*number)), &save)) {
      return level_theme(game, *level, load_level(game, *level), 0);
    }
  }
  const char theme = default_theme(game);
  game.report(Severity::warning, save,
              fmt::format("expected its level, which names the theme, found none; theme {} is used, or "
                          "choose one with --theme",
                          theme));
  return theme;
}

}  // namespace

Viewable load_viewable(Game& game, const GameFile& file, char theme, bool bare) {
  if (file.format() == Format::saved_game || file.size == SavedGame::size) {
    const SavedGame save = game.parse(file, parse_saved_game);
    return {{saved_terrain(save), {save.camera, save.heading}},
            theme != 0 ? theme : saved_game_theme(game, file)};
  }
  if (file.format() != Format::level) {
    throw UsageError(fmt::format("{}: expected a level's .dat file or a saved game, found {}", file.path,
                                 file.type->description));
  }
  const Level level = load_level(game, file);
  const char letter = level_theme(game, file, level, theme);
  return {load_stage(game, file, level, bare), letter};
}

}  // namespace popt
