#pragma once

#include "exporters/assets/models/model_file.hpp"

namespace popt {

/// The atlas tiles that meshes with their own textures may take, over all the banks of one pack.
class TileStock {
 public:
  /// A mesh on tiles that are chosen, but not yet taken.
  struct Offer {
    FittedMesh mesh;
    std::vector<int> tiles;
    std::vector<gltf::SceneTriangle> triangles;  ///< With the atlas's texture coordinates.
  };

  /// Reads every bank and every edited model. `slot_of` gives the bank and the slot that a file replaces.
  TileStock(Workbench& bench, const std::function<std::pair<int, int>(const std::string& path)>& slot_of);

  /// Copies of one file get the same tiles. Throws `Error` if there is none.
  Offer offer(const ModelFile& file);
  /// Writes the tiles into every theme's atlas, and reports.
  void take(const std::string& path, const ModelFile& file, const Offer& offer);

 private:
  using Slot = std::pair<int, int>;

  void survey_game();
  void choose_colours();
  /// Why a mesh that replaces these slots may not have a tile. Empty if it may.
  std::string obstacle(int tile, const std::set<Slot>& replaced) const;
  std::vector<int> tiles_for(const std::string& digest) const;

  Workbench& bench_;
  std::map<int, std::set<Slot>> users_;
  std::map<int, std::string> reserved_;            ///< With the reason.
  std::map<std::string, std::set<Slot>> waiting_;  ///< By a file's digest, the slots that it replaces.
  std::map<std::string, Offer> taken_;
  Palette palette_;
  IndexSet colours_{};
};

}  // namespace popt
