#include "exporters/assets/pictures/pictures.hpp"
#include "exporters/assets/planets/planets.hpp"
#include "exporters/files/content_digest.hpp"
#include "exporters/files/gltf/document.hpp"
#include "formats/planet.hpp"
#include "lib/game/theme.hpp"

namespace popt {
namespace {

Json system_json(const std::vector<PlanetBody>& bodies) {
  Json list = Json::array();
  for (const PlanetBody& body : bodies) {
    list.push_back({{"body", body.number},
                    {"radius", body.radius},
                    {"parent", body.parent},
                    {"orbit_radius", body.orbit_radius},
                    {"start_angle", body.start_angle},
                    {"angular_velocity", body.angular_velocity},
                    {"level", body.level}});
  }
  return {{"bodies", list}};
}

gltf::Document sphere_document(const PlanetSphere& sphere) {
  if (sphere.vertices.size() >= 65535)
    fail("expected fewer than 65535 vertices, found {}", sphere.vertices.size());
  gltf::Document document{"planet"};
  gltf::Primitive primitive{.material = gltf::append(document.materials, {"planet"})};
  for (const auto& [x, y, z] : sphere.vertices) {
    primitive.positions.push_back(gltf::from_game({x, z, y}));
    primitive.normals.push_back(gltf::from_game(normalize({x, z, y})));
  }
  for (const auto& face : sphere.faces) {
    for (const int vertex : face) primitive.indices.push_back(static_cast<u16>(vertex));
  }
  document.add_node({.name = "planet", .mesh = gltf::append(document.meshes, {"planet", {primitive}})});
  return document;
}

/// Written only if `parse` accepts the file, so that damage does not pass as text.
template <class Parse>
Output planet_text_output(const std::string& stem, const GameFile* file, Parse parse) {
  return {stem + ".txt", "text", [=](Game& game) {
            game.load(*file, parse);
            return text_product(game.parse(*file, planet_text));
          }};
}

}  // namespace

void plan_planets(Plan& plan) {
  for (const GameFile* file : plan.inputs(Format::planet_map)) {
    plan.add(plan.png_and_thumbnail(plan.claim("planets", *file) + ".png", "planet-map", [=](Game& game) {
      IndexImage map = game.parse(*file, parse_planet_map);
      return to_picture(std::move(map),
                        load_named_palette(game, "plspl0-T.dat", planet_map_theme(file->number()), file));
    }));
  }
  for (const GameFile* file : plan.inputs(Format::planet_system)) {
    const std::string stem = plan.claim("planets", *file);
    plan.add({{stem + ".json", "data",
               [=](Game& game) { return json_product(system_json(game.load(*file, parse_planet_system))); }},
              planet_text_output(stem, file, parse_planet_system)});
  }
  for (const GameFile* file : plan.inputs(Format::planet_sphere)) {
    const std::string stem = plan.claim("planets", *file);
    Job job{planet_text_output(stem, file, parse_planet_sphere)};
    plan.add_gltf(job, stem, "mesh",
                  [=](Game& game) {
                    return game.blame(*file,
                                      [&] { return sphere_document(game.load(*file, parse_planet_sphere)); });
                  },
                  {});
    plan.add(std::move(job));
  }
  for (const GameFile* file : plan.inputs(Format::picture)) {
    if (file->type->name == "planet-table") plan_raw_picture(plan, *file, "planets");
  }
  for (const GameFile* file : plan.inputs(Format::palette)) {
    if (file->type->name == "planet-palette") plan_loose_palette(plan, *file, "planets");
  }
}

}  // namespace popt
