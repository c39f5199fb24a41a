#include "lib/game/level_files.hpp"

#include "formats/text.hpp"

namespace popt {
namespace {

LevelHeader load_level_header(Game& game, const GameFile& level) {
  return game.parse(game.require(level.stem() + ".hdr", &level), parse_level_header);
}

}  // namespace

Level load_level(Game& game, const GameFile& file) {
  Level level = game.parse(file, parse_level);
  if (level.missing_things > 0) {
    game.report(Severity::warning, file,
                fmt::format("expected {} things, found {} whole ones, which were read",
                            level.slots.size() + level.missing_things, level.slots.size()));
  }
  if (!level.header) game.attempt([&] { level.header = load_level_header(game, file); });
  return level;
}

char level_theme(Game& game, const GameFile& file, const Level& level, char chosen) {
  if (chosen != 0) return chosen;
  const std::size_t theme = (level.header ? *level.header : load_level_header(game, file)).theme;
  if (theme >= theme_letters.size()) {
    throw FileError(
        file.path,
        fmt::format("expected a theme from 0 to 35 in its header, found {}; choose one with --theme", theme));
  }
  return theme_letters[theme];
}

Viewpoint start_viewpoint(const Level& level) {
  constexpr Angle heading{256};
  const std::vector<Thing> things = level.things();
  const auto shaman = [&](bool blue) {
    return std::find_if(things.begin(), things.end(), [&](const Thing& thing) {
      return thing.is(ThingType::person, models::shaman) && (!blue || thing.owner == 0);
    });
  };
  if (shaman(true) != things.end()) return {shaman(true)->position, heading};
  if (level.header && is_used(level.header->start))
    return {WorldPosition::centre_of(unpack_cell(level.header->start)), heading};
  if (shaman(false) != things.end()) return {shaman(false)->position, heading};
  if (!things.empty()) return {things.front().position, heading};
  const auto& heights = level.heights.values;
  const auto highest = static_cast<int>(std::max_element(heights.begin(), heights.end()) - heights.begin());
  return {WorldPosition::corner_of(Cell::from_index(highest)), heading};
}

std::optional<VersionStamp> read_stamp(ByteView bytes) {
  return is_typed_text(bytes) ? std::nullopt : std::optional(parse_version_stamp(bytes));
}

std::string read_note(ByteView bytes) {
  return is_typed_text(bytes) ? std::string(trim(decode_text_file(bytes))) : parse_level_note(bytes);
}

}  // namespace popt
