#include "exporters/assets/planets/planets.hpp"

#include "formats/planet.hpp"

namespace popt {
namespace {

constexpr OutputRule planet_outputs[] = {
    {"planets/plstx*.png", pack_planets},    {"planets/plspl*.png", pack_planets},
    {"planets/plspl*.json", pack_planets},   {"planets/*.png", pack_planets},
    {"planets/plsdata*.json", pack_planets}, {"planets/plsdata*.txt", pack_planets},
    {"planets/plssphr*.txt", pack_planets},  {"planets/plssphr*.gl*", pack_planets}};

std::optional<Json> describe_planet_file(Game& game, const GameFile& file) {
  switch (file.format()) {
    case Format::planet_map: return size_json(game.parse(file, parse_planet_map).size());
    case Format::planet_system: return count_json(game, file, "bodies", parse_planet_system);
    case Format::planet_sphere: return Json{{"faces", game.parse(file, parse_planet_sphere).faces.size()}};
    default: return std::nullopt;
  }
}

}  // namespace

constinit const AssetKind planets_kind{
    .folder = "planets", .outputs = planet_outputs, .plan = plan_planets, .describe = describe_planet_file};

}  // namespace popt
