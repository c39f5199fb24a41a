#include "lib/game/texts_and_sounds.hpp"

#include "formats/language.hpp"

namespace popt {

const std::vector<std::string>& load_language(Game& game, const GameFile& file) {
  return game.load(
      file, [&](ByteView bytes) { return parse_language(bytes, language_numbered(file.number()).page); });
}

const Constants& load_constants(Game& game, const GameFile& file) {
  const Constants& constants = game.load(file, parse_constants);
  if (const std::vector<int>& lines = constants.unreadable_lines; !lines.empty()) {
    game.report(Severity::warning, file,
                fmt::format("line {}: expected NAME = whole number or a comment, found something else (lines "
                            "left out of the JSON: {})",
                            lines.front(), lines.size()));
  }
  return constants;
}

const std::vector<Sound>& load_sounds(Game& game, const GameFile& file) {
  return game.cached(file.path, [&](Game& own) {
    std::vector<Sound> sounds = own.parse(file, parse_sound_bank);
    for (const SoundCoding coding : {SoundCoding::damaged, SoundCoding::unknown_codec}) {
      const auto matches = [&](const Sound& sound) { return sound.coding() == coding; };
      const auto first = std::find_if(sounds.begin(), sounds.end(), matches);
      if (first == sounds.end()) continue;
      const bool damaged = coding == SoundCoding::damaged;
      own.report(damaged ? Severity::error : Severity::warning, file,
                 fmt::format("sound {}: {} (sounds skipped: {})", first - sounds.begin(),
                             damaged ? first->damage : "expected PCM or MP2, found an unknown codec",
                             std::count_if(first, sounds.end(), matches)));
    }
    return sounds;
  });
}

}  // namespace popt
