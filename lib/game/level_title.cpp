// Which name a level goes by. It is declared with the texts.
#include "formats/language.hpp"
#include "lib/game/texts_and_sounds.hpp"

namespace popt {
namespace {

constexpr int language_count = 12, first_campaign_level = 2001;

/// The files of this name in the same game or mod as `file`.
std::vector<const GameFile*> named_in_game_of(const Install& install, const std::string& name,
                                              const GameFile& file) {
  std::vector<const GameFile*> files;
  for (const GameFile* other : install.named(name)) {
    if (in_same_game(*other, file)) files.push_back(other);
  }
  return files;
}

/// Whether a text file speaks of this very level: its own game has the level, or a copy of it.
bool is_about(const Install& install, const GameFile& text, const GameFile& level) {
  return std::ranges::any_of(named_in_game_of(install, level.name, text), [&](const GameFile* own) {
    return own == &level || install.digest(*own) == install.digest(level);
  });
}

/// From the `[LevelNameReplacement]` section of patch 1.5's `LangStrRepNN.ini`.
std::string replacement_title(ByteView ini, int level) {
  const std::string text = decode_text_file(ini);
  bool in_section = false;
  for (const std::string_view untrimmed : split(text, '\n')) {
    const std::string line = lower_case(trim(untrimmed));
    if (line.starts_with('[')) in_section = line.starts_with("[levelnamereplacement]");
    const std::size_t equals = line.find('=');
    constexpr std::string_view key = "sp_level_";
    if (!in_section || !line.starts_with(key) || equals == std::string::npos ||
        to_number(line.substr(key.size(), equals - key.size())) != level - first_campaign_level + 1)
      continue;
    const std::string_view title = trim(trim(untrimmed).substr(equals + 1));
    const bool quoted = title.size() >= 2 && title.front() == '"' && title.back() == '"';
    return std::string(quoted ? title.substr(1, title.size() - 2) : title);
  }
  return "";
}

std::string string_of(Game& game, const GameFile& language, int number) {
  std::string text;
  game.attempt([&] {
    const std::vector<std::string>& strings = load_language(game, language);
    if (number < count_of(strings)) text = strings[number];
  });
  return text;
}

/// A mod may ship the base game's texts with a few changed, and so still name the level that it replaced.
bool names_a_replaced_level(Game& game, const GameFile& language, const GameFile& level, int number) {
  const Install& install = game.install();
  Game apart = game.fork();  // The base game's files are no sources of the mod's level.
  return std::ranges::any_of(install.named(language.name), [&](const GameFile* base) {
    return base->layer > language.layer && !named_in_game_of(install, level.name, *base).empty() &&
           !is_about(install, *base, level) &&
           string_of(apart, *base, number) == string_of(apart, language, number);
  });
}

}  // namespace

std::string level_title(Game& game, const GameFile& level) {
  const auto string = level.name.starts_with("levl") ? level_title_string(level.number()) : std::nullopt;
  std::string title;
  for (int number = 0; string && title.empty() && number < language_count; ++number) {
    const GameFile* ini = game.find(fmt::format("langstrrep{:02}.ini", number), &level);
    if (ini != nullptr && is_about(game.install(), *ini, level))
      game.attempt([&] {
        title = game.parse(*ini, [&](ByteView bytes) { return replacement_title(bytes, level.number()); });
      });
    const GameFile* language =
        title.empty() ? game.find(fmt::format("lang{:02}.dat", number), &level) : nullptr;
    if (language != nullptr && is_about(game.install(), *language, level) &&
        !names_a_replaced_level(game, *language, level, *string))
      title = string_of(game, *language, *string);
  }
  return title;
}

}  // namespace popt
