#pragma once

#include "formats/palette.hpp"
#include "formats/sky_texture.hpp"
#include "formats/view_config.hpp"
#include "lib/game/game.hpp"
#include "lib/terrain/land_texture.hpp"

namespace popt {

/// A table or raw picture, in the shape that the catalog gives its name.
const IndexImage& load_table(Game& game, const GameFile& file);

/// `c` if its palette is there, else the first theme that has one. `prefix` names the kind of palette.
char default_theme(Game& game, std::string_view prefix = "pal0");

/// The palette in the file `name`, where `T` stands for `theme`, or for the default theme if that is 0.
/// An empty name gives greys.
Palette load_named_palette(Game& game, std::string_view name, char theme, const GameFile* near);

/// The files of one theme, each found and parsed when first asked for.
class Theme {
 public:
  /// Files beside `near` come first.
  Theme(Game& game, char letter, const GameFile* near = nullptr)
      : game_(game), letter_(letter), near_(near) {}

  char letter() const { return letter_; }
  const GameFile* near() const { return near_; }
  /// "pal0" gives "pal0-T.dat".
  std::string file_name(std::string_view prefix) const { return fmt::format("{}-{}.dat", prefix, letter_); }
  const GameFile* find(std::string_view prefix) const { return game_.find(file_name(prefix), near_); }

  const Palette& palette() const;
  const IndexImage& table(std::string_view prefix) const;
  /// Null, with a warning that ends in `otherwise` or an error, if the table is missing or damaged.
  const IndexImage* optional_table(std::string_view prefix, std::string_view otherwise) const;
  const SkyTexture& sky() const;
  const LandTables& land() const;

 private:
  Game& game_;
  char letter_;
  const GameFile* near_;
};

/// The theme `letter`. If that is 0: the theme of the one input file, or else `c` or the first theme among
/// the inputs, or else the base game's default.
Theme chosen_theme(Game& game, char letter);

/// `vconfig0.dat`, or the built-in presets if it is missing or damaged.
ViewConfig load_view_config(Game& game, const GameFile* near);
/// `watdisp.dat`, or null (a still sea) if it is missing or damaged.
const IndexImage* load_waves(Game& game, const GameFile* near);

}  // namespace popt
