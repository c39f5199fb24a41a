#include "lib/game/theme.hpp"

#include "formats/level.hpp"
#include "formats/table.hpp"
#include "lib/game/level_files.hpp"

namespace popt {

const IndexImage& load_table(Game& game, const GameFile& file) {
  return game.load(file, [&](ByteView bytes) { return parse_table(bytes, file.type->size); });
}

char default_theme(Game& game, std::string_view prefix) {
  for (const char letter : "c" + std::string(theme_letters)) {
    if (Theme(game, letter).find(prefix) != nullptr) return letter;
  }
  return 'c';
}

Palette load_named_palette(Game& game, std::string_view name, char theme, const GameFile* near) {
  if (name.empty()) return grey_palette();
  std::string file(name);
  if (const std::size_t letter = name.find('T'); letter != std::string_view::npos) {
    file[letter] = theme != 0 ? theme : default_theme(game, name.substr(0, letter - 1));
  }
  return game.load(game.require(file, near), parse_palette);
}

const Palette& Theme::palette() const {
  return game_.load(game_.require(file_name("pal0"), near_), parse_palette);
}

const IndexImage& Theme::table(std::string_view prefix) const {
  return load_table(game_, game_.require(file_name(prefix), near_));
}

const IndexImage* Theme::optional_table(std::string_view prefix, std::string_view otherwise) const {
  const IndexImage* result = nullptr;
  if (const GameFile* file = game_.want(file_name(prefix), near_, otherwise)) {
    game_.attempt([&] { result = &load_table(game_, *file); });
  }
  return result;
}

const SkyTexture& Theme::sky() const {
  const GameFile* file = find("sky0");
  if (file == nullptr) file = find("msky0");
  return game_.load(file != nullptr ? *file : game_.require(file_name("sky0"), near_), parse_sky_texture);
}

const LandTables& Theme::land() const {
  // All three are tried first, so that one run names every table that is missing.
  for (const std::string_view prefix : {"bigf0", "disp0", "cliff0"}) game_.attempt([&] { table(prefix); });
  const IndexImage &bigfade = table("bigf0"), &disp = table("disp0"), &cliff = table("cliff0");
  const std::string key = find("bigf0")->path + find("disp0")->path + find("cliff0")->path;
  return game_.cached(key, [&](Game&) { return LandTables(bigfade, disp, cliff); });
}

Theme chosen_theme(Game& game, char letter) {
  std::set<char> present;
  const GameFile* only = nullptr;
  int inputs = 0;
  for (const GameFile& file : game.install().files()) {
    if (!file.selected) continue;
    only = ++inputs == 1 ? &file : nullptr;
    if (file.format() == Format::sky_texture || file.type->name == "d3d-sky")
      present.insert(theme_of(*file.type, file.name));
  }
  if (letter == 0 && only != nullptr) {
    letter = only->format() == Format::level ? level_theme(game, *only, load_level(game, *only), 0)
                                             : theme_of(*only->type, only->name);
  }
  if (letter == 0 && !present.empty()) letter = present.contains('c') ? 'c' : *present.begin();
  return {game, letter != 0 ? letter : default_theme(game), only};
}

ViewConfig load_view_config(Game& game, const GameFile* near) {
  ViewConfig config = default_view_config();
  if (const GameFile* file = game.find("vconfig0.dat", near))
    game.attempt([&] { config = game.load(*file, parse_view_config); });
  return config;
}

const IndexImage* load_waves(Game& game, const GameFile* near) {
  const IndexImage* waves = nullptr;
  if (const GameFile* file = game.find("watdisp.dat", near))
    game.attempt([&] { waves = &load_table(game, *file); });
  return waves;
}

}  // namespace popt
