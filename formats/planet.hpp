#pragma once

#include "formats/image.hpp"

/// The files of the planet screen, where a campaign level is chosen.
namespace popt {

/// `plstxNNN.dat` as one 512 x 512 picture. It is stored in quarters, and row 0 has the lowest z.
IndexImage parse_planet_map(ByteView bytes);
Bytes encode_planet_map(const IndexImage& map);
/// The theme of the retail level that map NNN shows, or 0. Mods replace the levels and keep the maps.
char planet_map_theme(int number);

/// The text of `plsdata.dat` or `plssphr.dat`, which are enciphered unless someone has saved them plain.
std::string planet_text(ByteView bytes);

struct PlanetBody {
  int number = 0, radius = 0, parent = -1, orbit_radius = 0, start_angle = 0;
  double angular_velocity = 0;
  int level = 0;
  bool operator==(const PlanetBody&) const = default;
};
std::vector<PlanetBody> parse_planet_system(ByteView bytes);
Bytes encode_planet_system(const std::vector<PlanetBody>& bodies);

/// Right-handed with z up. Faces run counter-clockwise from outside.
struct PlanetSphere {
  std::vector<std::array<double, 3>> vertices;
  std::vector<std::array<int, 3>> faces;
  bool operator==(const PlanetSphere&) const = default;
};
PlanetSphere parse_planet_sphere(ByteView bytes);
Bytes encode_planet_sphere(const PlanetSphere& sphere);

/// A text changed to hold these, with its comments and its other lines as they are.
std::string edit_planet_system_text(std::string_view text, const std::vector<PlanetBody>& bodies);
std::string edit_planet_sphere_text(std::string_view text, const PlanetSphere& sphere);
/// A file with this text, enciphered, encoded and with line ends as `original` is.
Bytes encode_planet_text_like(ByteView original, std::string_view text);

}  // namespace popt
