#include "exporters/assets/common/table_import.hpp"
#include "exporters/assets/pictures/pictures.hpp"
#include "exporters/assets/planets/planets.hpp"
#include "exporters/files/gltf/scene.hpp"
#include "formats/planet.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

void pack_map(Workbench& bench, const std::string& path, const InputRecord& source) {
  const auto stored = parse_original(bench, file_name_of(source), parse_planet_map);
  bench.add_from(
      path, game_path_of(source),
      encode_planet_map(import_table(bench, path, raw_picture_code(bench, path), stored, {{512, 512}})),
      &source);
}

/// Each of these takes the text as it is so far and as the game has it, and gives it with its file's edits.
std::string import_system(Workbench& bench, const std::string& path, const std::string& text,
                          const std::string& stored) {
  const std::vector<PlanetBody> before = parse_planet_system(as_bytes(stored)),
                                in_text = parse_planet_system(as_bytes(text));
  std::vector<PlanetBody> bodies = before;
  bench.read_json(path, [&](const JsonValue& json) {
    const std::vector<JsonValue> items = json["bodies"].items();
    if (items.empty()) json["bodies"].refuse("at least one body");
    bodies.resize(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
      constexpr int largest = 1000000;
      constexpr std::pair<const char*, int PlanetBody::*> numbers[] = {
          {"body", &PlanetBody::number},
          {"radius", &PlanetBody::radius},
          {"parent", &PlanetBody::parent},
          {"orbit_radius", &PlanetBody::orbit_radius},
          {"start_angle", &PlanetBody::start_angle},
          {"level", &PlanetBody::level}};
      for (const auto& number : numbers)
        items[i].with(number.first, [&](const JsonValue& value) {
          bodies[i].*number.second = static_cast<int>(value.integer(-largest, largest));
        });
      items[i].with("angular_velocity", [&](const JsonValue& value) {
        bodies[i].angular_velocity = value.number(-largest, largest);
      });
    }
  });
  if (bodies == before) return text;
  if (in_text != before && in_text != bodies)
    fail("expected it or the .txt beside it to change the bodies, found both; that one is used");
  return edit_planet_system_text(text, bodies);
}

/// To the six decimals of the text, less what floats and programs lose.
using SphereCorner = std::array<int, 3>;
SphereCorner rounded(const std::array<double, 3>& vertex) {
  const auto part = [](double value) {
    return round_to_int(std::clamp(static_cast<double>(static_cast<float>(value)), -1e4, 1e4) * 1e5);
  };
  return {part(vertex[0]), part(vertex[1]), part(vertex[2])};
}

std::multiset<std::array<SphereCorner, 3>> triangles_of(const PlanetSphere& sphere) {
  std::multiset<std::array<SphereCorner, 3>> triangles;
  for (const auto& face : sphere.faces) {
    std::array corners{rounded(sphere.vertices[face[0]]), rounded(sphere.vertices[face[1]]),
                       rounded(sphere.vertices[face[2]])};
    std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
    triangles.insert(corners);
  }
  return triangles;
}

std::string import_sphere(Workbench& bench, const std::string& path, const std::string& text,
                          const std::string& stored) {
  const gltf::Scene scene = bench.read(path, [&](ByteView bytes) {
    gltf::Source source(bytes, [&](const std::string& name) { return bench.read_beside(path, name); });
    return gltf::read_scene(source);
  });
  for (const std::string& part : scene.left_out)
    bench.warn(path, "the planet's mesh has no place for " + part);
  PlanetSphere sphere;
  std::map<SphereCorner, int> numbers;
  for (const gltf::SceneTriangle& triangle : scene.triangles) {
    std::array<int, 3>& face = sphere.faces.emplace_back();
    for (int i = 0; i < 3; ++i) {
      // The file is right-handed with z up, so its corners run the other way from the game's.
      const Vec3 p = triangle.corners[(3 - i) % 3].position;
      const auto [entry, is_new] = numbers.try_emplace(rounded({p.x, p.z, p.y}), count_of(sphere.vertices));
      if (is_new) sphere.vertices.push_back({p.x, p.z, p.y});
      face[i] = entry->second;
    }
  }
  const PlanetSphere before = parse_planet_sphere(as_bytes(stored));
  if (triangles_of(sphere) == triangles_of(before)) return text;
  if (parse_planet_sphere(as_bytes(text)) != before)
    fail("expected it or the .txt beside it to change the mesh, found both; that one is used");
  if (sphere.faces.size() > before.faces.size() || sphere.vertices.size() > before.vertices.size())
    bench.warn(
        path,
        fmt::format(
            "has more than the {} vertices or {} faces that it had, and the game's own limits are unknown",
            before.vertices.size(), before.faces.size()));
  return edit_planet_sphere_text(text, sphere);
}

/// A file that is exported both as its text and in another form.
void pack_planet_text(Workbench& bench, const std::vector<std::string>& paths, const InputRecord& source) {
  const bool is_system = source.format == "planet-system";
  const Bytes original = bench.original_bytes(source);
  const std::string stored = planet_text(original);
  std::string text = stored;
  for (const std::string& path : paths) {
    if (!bench.wanted(path)) continue;
    bench.attempt(path, [&] {
      const std::string edited = path.ends_with(".txt") ? bench.read(path, decode_text_file)
                                 : is_system            ? import_system(bench, path, text, stored)
                                                        : import_sphere(bench, path, text, stored);
      is_system ? void(parse_planet_system(as_bytes(edited))) : void(parse_planet_sphere(as_bytes(edited)));
      encode_planet_text_like(original, edited);
      bench.settle(path, edited != text);
      text = edited;
    });
  }
  bench.add(game_path_of(source), text == stored ? original : encode_planet_text_like(original, text),
            &source);
}

}  // namespace

void pack_planets(Workbench& bench) {
  pack_raw_pictures_and_palettes(bench, "planets/");
  std::map<std::string, std::vector<std::string>> texts;  // By stem, with the .txt first.
  for (const std::string& path : bench.outputs_in("planets/")) {
    if (const InputRecord* source = bench.source(path, "planet-map"))
      bench.pack_asset({path}, [&] { pack_map(bench, path, *source); });
    if (bench.source(path, "planet-system") == nullptr && bench.source(path, "planet-sphere") == nullptr)
      continue;
    std::vector<std::string>& paths = texts[path.substr(0, path.rfind('.'))];
    paths.insert(path.ends_with(".txt") ? paths.begin() : paths.end(), path);
  }
  for (const auto& text : texts) {
    const std::string known = bench.leading_output(text.first + ".");
    const InputRecord* system = bench.source(known, "planet-system");
    const InputRecord* source = system != nullptr ? system : bench.source(known, "planet-sphere");
    bench.pack_asset(text.second, [&] { pack_planet_text(bench, text.second, *source); });
  }
}

}  // namespace popt
