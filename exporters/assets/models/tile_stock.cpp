#include "exporters/assets/models/tile_stock.hpp"

#include <fmt/format.h>

#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/models/tiles.hpp"
#include "exporters/assets/themes/atlas_edit.hpp"
#include "formats/level.hpp"
#include "formats/table.hpp"
#include "formats/tile_animations.hpp"

namespace popt {
namespace {

/// From here on, the game's own tiles show that it draws them without any model.
constexpr int first_special_tile = 232;
/// More tiles mean more cuts, and a model is seldom a hundred pixels across.
constexpr int usual_most_tiles = 16;

std::vector<std::string> atlas_names() {
  std::vector<std::string> names;
  for (const char theme : theme_letters) {
    for (const char* prefix : {"bl320", "bl321"}) names.push_back(fmt::format("{}-{}.dat", prefix, theme));
  }
  return names;
}

}  // namespace

TileStock::TileStock(Workbench& bench,
                     const std::function<std::pair<int, int>(const std::string& path)>& slot_of)
    : bench_(bench) {
  survey_game();
  choose_colours();
  for (const std::string& folder : bench.folders("models")) {
    for (const std::string& path : bench.files_in(folder)) {
      if (!is_gltf_name(path) || !bench.changed(path)) continue;
      try {
        const ModelFile file = read_model_file(bench, path, 0);
        for (const int tile : file.atlas_tiles()) reserved_.emplace(tile, bench.spelling(path) + " uses");
        if (!file.own.triangles.empty()) waiting_[file.digest].insert(slot_of(path));
      } catch (const Error&) {
        continue;  // It is named when its own turn comes.
      }
    }
  }
}

void TileStock::survey_game() {
  std::set<int> banks;
  for (const GameFile& file : bench_.game.install().files()) {
    if (file.name.starts_with("objs0-") && file.name.ends_with(".dat") && bank_number(file) >= 0)
      banks.insert(bank_number(file));
  }
  for (const int bank : banks) {
    for (const auto& [tile, slots] : tile_users(load_bank(bench_.game, bank))) {
      for (const int slot : slots) users_[tile].emplace(bank, slot);
    }
  }
  for (int tile = 0; tile < atlas_tiles; ++tile) {
    if (is_alpha_tile(tile)) reserved_.emplace(tile, "holds flames or smoke");
    for (int owner = -1; is_tribe_tile(tile) && owner < 4; ++owner)
      reserved_.emplace(tile + owner, "holds a tribe's colour");
  }
  for (const TileAnimation& animation :
       parse_original(bench_, "anibl0-0.dat", parse_tile_animations).value_or(std::vector<TileAnimation>{})) {
    reserved_.emplace(animation.tile, "is animated");
    for (const int frame : animation.frames) reserved_.emplace(frame, "is animated");
  }
  for (const std::string& name : atlas_names()) {
    const std::optional<IndexImage> now =
        bench_.made.contains("data/" + name) ? current_table(bench_, name) : std::nullopt;
    const auto before =
        now ? parse_original(bench_, name, [](ByteView bytes) { return parse_table(bytes, atlas_size); })
            : std::nullopt;
    for (int tile = 0; now && before && tile < atlas_tiles; ++tile) {
      if (tile_of(*now, tile) != tile_of(*before, tile)) reserved_.emplace(tile, "is repainted in " + name);
    }
  }
}

/// A few entries of the shared half differ in some themes. They are left out, unless a stray theme would
/// leave too few.
void TileStock::choose_colours() {
  constexpr int slight_difference = 8, fewest_colours = 64;
  palette_ = current_palette(bench_, default_theme(bench_.game)).value_or(Palette{});
  colours_ = shared_entries();
  for (const char theme : theme_letters) {
    const std::optional<Palette> other = current_palette(bench_, theme);
    IndexSet common = colours_;
    for (int i = 0; other && i < count_of(common); ++i) {
      const Rgb a = palette_[i], b = (*other)[i];
      common[i] = common[i] && std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)}) <=
                                   slight_difference;
    }
    if (std::ranges::count(common, true) >= fewest_colours) colours_ = common;
  }
}

std::string TileStock::obstacle(int tile, const std::set<Slot>& replaced) const {
  if (reserved_.contains(tile)) return reserved_.at(tile);
  for (const Slot& user : users_.contains(tile) ? users_.at(tile) : std::set<Slot>{}) {
    if (!replaced.contains(user)) return fmt::format("slot {} of bank {} uses", user.second, user.first);
  }
  return "";
}

std::vector<int> TileStock::tiles_for(const std::string& digest) const {
  const std::set<Slot> replaced = waiting_.contains(digest) ? waiting_.at(digest) : std::set<Slot>{};
  const std::vector<int>& chosen = bench_.request.tiles;
  std::vector<int> own, spare;
  for (int i = 0; i < (chosen.empty() ? first_special_tile : count_of(chosen)); ++i) {
    const int tile = chosen.empty() ? i : chosen[i];
    const std::string why = obstacle(tile, replaced);
    if (why.empty() && std::ranges::count(spare, tile) + std::ranges::count(own, tile) == 0)
      (users_.contains(tile) ? own : spare).push_back(tile);
    const auto for_another = [&](auto& entry) { return obstacle(tile, entry.second).empty(); };
    const auto gone = [&](auto& entry) { return std::ranges::count(entry.second.tiles, tile) > 0; };
    if (!chosen.empty() && !why.empty() && std::ranges::none_of(waiting_, for_another) &&
        std::ranges::none_of(taken_, gone))
      fail("--tiles: expected tiles that nothing else needs, found {}, which {}", tile, why);
  }
  // The meshes that are still to come get their share.
  const int meshes = std::max(1, count_of(waiting_) - count_of(taken_));
  own.insert(own.end(), spare.begin(), spare.begin() + (count_of(spare) + meshes - 1) / meshes);
  if (chosen.empty()) own.resize(std::min(count_of(own), usual_most_tiles));
  return own;
}

TileStock::Offer TileStock::offer(const ModelFile& file) {
  if (taken_.contains(file.digest)) return taken_.at(file.digest);
  Offer offer{.tiles = tiles_for(file.digest)};
  if (offer.tiles.empty()) {
    fail(
        "expected a free tile of the atlas for its own textures, found none; name unused ones with --tiles, "
        "or map it onto the atlas");
  }
  offer.mesh = fit_to_tiles(file.own, count_of(offer.tiles), palette_, colours_);
  offer.tiles.resize(offer.mesh.tiles.size());
  for (const auto& [fitted, number] : offer.mesh.triangles) {
    const Rectangle area = tile_area(offer.tiles[number]);
    for (auto& corner : offer.triangles.emplace_back(fitted).corners)
      corner.uv = {(area.x + corner.uv[0]) / atlas_size.width, (area.y + corner.uv[1]) / atlas_size.height};
  }
  return offer;
}

void TileStock::take(const std::string& path, const ModelFile& file, const Offer& offer) {
  int atlases = 0;
  for (const std::string& name : atlas_names()) {
    std::optional<IndexImage> atlas = current_table(bench_, name);
    if (!atlas) continue;
    const IndexImage before = *atlas;
    for (std::size_t i = 0; i < offer.tiles.size(); ++i)
      atlas->paste(offer.mesh.tiles[i], tile_area(offer.tiles[i]).x, tile_area(offer.tiles[i]).y);
    bench_.amend("data/" + name, encode_table(*atlas));
    if (*atlas != before) bench_.settle(path, true);
    ++atlases;
  }
  if (atlases == 0) fail("expected a theme's bl320 under --game, to hold its textures, found none");
  std::vector<int> unknown;
  for (const int tile : offer.tiles) {
    reserved_.emplace(tile, bench_.spelling(path) + " uses");
    if (!users_.contains(tile)) unknown.push_back(tile);
  }
  taken_.emplace(file.digest, offer);

  const FittedMesh& mesh = offer.mesh;
  bench_.note(path, fmt::format("its own textures take tile{} {} in {} atlases, and {} triangles became {}",
                                offer.tiles.size() == 1 ? "" : "s", fmt::join(offer.tiles, ", "), atlases,
                                file.own.triangles.size(), mesh.triangles.size()));
  bench_.note(
      path,
      fmt::format("detail is kept at {:.0f}% across{}; colours moved by {:.0f} of 255 on average, to the {} "
                  "that all themes share",
                  100 * mesh.detail,
                  mesh.flattened > 0 ? fmt::format(", and {} faces got one colour each", mesh.flattened) : "",
                  mesh.colour_error, std::ranges::count(colours_, true)));
  if (!unknown.empty())
    bench_.note(path, fmt::format("no model used tile{} {}, but whether the game itself does is unknown",
                                  unknown.size() == 1 ? "" : "s", fmt::join(unknown, ", ")));
}

}  // namespace popt
