#include "exporters/assets/saves/saves.hpp"

#include "formats/saved_game.hpp"

namespace popt {
namespace {

std::optional<Json> describe_save(Game& game, const GameFile& file) {
  if (file.format() != Format::saved_game) return std::nullopt;
  const SavedGame save = game.parse(file, parse_saved_game);
  return Json{{"camera_x", save.camera.x}, {"camera_z", save.camera.z}, {"heading", save.heading.units}};
}

}  // namespace

constinit const AssetKind saves_kind{.folder = "saves", .describe = describe_save};

}  // namespace popt
