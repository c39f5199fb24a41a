#pragma once

#include "exporters/assets/common/plan.hpp"
#include "exporters/assets/common/workbench.hpp"
#include "exporters/files/json.hpp"

namespace popt {

/// Turns the edits of some outputs into game files.
using Importer = void (*)(Workbench&);

/// What becomes of the outputs whose paths match a glob.
struct OutputRule {
  std::string_view pattern;
  Importer importer = nullptr;
  std::string_view instead = {};  ///< With no importer: what to edit in its place.
  /// The version that first made these outputs, or last corrected them. Raise it whenever a digest changes
  /// for the same inputs: `verify` then forgives the difference from an earlier version's manifest.
  std::string_view revised = "0.1.0";
};

/// A file of the game with what `info` says of it.
struct Described {
  const GameFile* file;
  const Json* details;
  bool damaged;
};

/// All that the pipeline knows of one kind of asset.
struct AssetKind {
  std::string_view folder;              ///< Of its outputs. The gallery's section is named after it.
  std::span<const OutputRule> outputs;  ///< The first match holds.
  void (*plan)(Plan&) = nullptr;
  /// Decodes a file in full and gives its main facts; nothing if it is another kind's.
  std::optional<Json> (*describe)(Game&, const GameFile&) = nullptr;

  /// The summary of a run counts the outputs of this `Output::kind`, and calls each a `noun`.
  std::string_view counted = {}, noun = {};
  /// Outputs with one name share a card of the gallery, and those with none are left out. Default: by stem.
  std::string (*card)(const OutputRecord&) = nullptr;
  /// Its lines in `info` about a whole folder.
  std::string (*summarise)(std::span<const Described>) = nullptr;
  /// What `verify` checks beyond making the outputs.
  void (*check)(const Plan&, Game&) = nullptr;
  /// Whether a second input of this file's name would have no output of its own.
  bool (*has_one_place)(const GameFile&) = nullptr;
};

/// Names of cards, less the kind's folder: the output's subfolder, or its path less extension and "-preview".
std::string card_by_folder(const OutputRecord& output);
std::string card_by_stem(const OutputRecord& output);

Json size_json(Size size);
/// A value as `info` prints it.
std::string plain_value(const Json& value);

/// `describe` for a file that is a list: how many items `parse` finds.
template <class Parse>
Json count_json(Game& game, const GameFile& file, const char* key, Parse parse) {
  return {{key, game.parse(file, parse).size()}};
}

}  // namespace popt
