#pragma once

#include "formats/level.hpp"
#include "lib/game/game.hpp"

namespace popt {

/// A level with its header. If a classic level's `.hdr` is missing or damaged, that is reported and the
/// header is left empty.
Level load_level(Game& game, const GameFile& file);

/// The theme to draw a level in: `chosen` if that is not 0, else its own.
char level_theme(Game& game, const GameFile& file, const Level& level, char chosen);

/// On the blue shaman, else the header's start, any shaman, the first thing or the highest ground.
Viewpoint start_viewpoint(const Level& level);

/// A `.ver` file. One that was typed by hand holds no stamp, and is no error.
std::optional<VersionStamp> read_stamp(ByteView bytes);
/// An `.inf` file, as an editor writes it or as plain text.
std::string read_note(ByteView bytes);

}  // namespace popt
