#include "lib/scene/viewable.hpp"

#include "lib/game/level_files.hpp"
#include "lib/scene/saved_stage.hpp"

namespace popt {

Viewable load_viewable(Game& game, const GameFile& file, char theme, bool bare) {
  return load_viewable(game, file, theme, bare ? Staging::bare : Staging::stored);
}

Viewable load_viewable(Game& game, const GameFile& file, char theme, Staging staging) {
  if (is_saved_game(file)) {
    const SavedGame save = game.parse(file, parse_saved_game);
    if (save.things.empty() && staging != Staging::bare)
      game.report(Severity::warning, file,
                  "holds no records of things, as with patch 1.5, so its people and the buildings made in "
                  "play are not drawn");
    return {load_saved_stage(game, file, save, staging == Staging::bare),
            theme != 0 ? theme : saved_theme(file, save)};
  }
  if (file.format() != Format::level) {
    throw UsageError(fmt::format("{}: expected a level's .dat file or a saved game, found {}", file.path,
                                 file.type->description));
  }
  const Level level = load_level(game, file);
  const char letter = level_theme(game, file, level, theme);
  return {load_stage(game, file, level, staging), letter};
}

}  // namespace popt
