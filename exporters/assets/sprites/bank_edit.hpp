#pragma once

#include "exporters/assets/common/picture_import.hpp"
#include "exporters/assets/common/workbench.hpp"

namespace popt {

/// A sprite bank that edits go into. Sheets, single files, fonts, effects and animations can all show one
/// sprite, so their edits are merged pixel by pixel, and it starts from what earlier importers made of it.
class BankEdit {
 public:
  /// `known` is an output that was made from the bank. Without `needs_original`, the game may lack it.
  BankEdit(Workbench& bench, const InputRecord& source, const std::string& known, bool needs_original = true);

  const std::string& name() const { return stand_in_.name; }
  bool has_original() const { return has_original_; }
  const SpriteBank& before() const { return before_; }
  const SpriteBank& bank() const { return bank_; }
  /// For a bank that the game lacks: its untouched sheet stands in for it.
  void assume_before(SpriteBank bank) { bank_ = before_ = std::move(bank); }
  /// The index that stood for a hole in the exports.
  std::optional<u8> transparent;

  /// How a picture's colours stand for this sprite's bytes. `as_shown` is for pictures of how sprites look,
  /// rather than of their raw values.
  const ColourCode& code(int number, bool as_shown, char theme);
  /// Sprite `number` as a part of a picture shows it.
  Sprite cut(PictureImporter& importer, Rectangle area, int number, const ColourCode& colours);
  /// Takes what `path` changed of a sprite. Where another file changed the same pixel, that one holds and
  /// the clash is named.
  void put(int number, Sprite sprite, const std::string& path);
  /// Drops the sprites from this number on.
  void shorten(int count, const std::string& path);
  void write();

 private:
  Workbench& bench_;
  const InputRecord* index_;
  GameFile stand_in_;  ///< The bank's name and place, by which its palette is found.
  std::string path_;
  bool has_original_ = false;
  SpriteBank before_, bank_;
  std::map<std::tuple<SpriteKind, bool, char>, ColourCode> codes_;
  std::map<std::string, std::vector<int>> clashes_;
  i64 pixels_ = 0;
};

/// The sprite bank or font that an output was made from; null if there is none.
const InputRecord* bank_behind(const Workbench& bench, const std::string& output);

/// Warns of paint that lies in none of a sheet's rectangles.
void warn_of_stray_paint(Workbench& bench, const std::string& path, const PictureImporter& sheet,
                         std::span<const Rectangle> places, std::string_view advice);

}  // namespace popt
