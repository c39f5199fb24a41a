#include "formats/planet.hpp"

#include "formats/cipher.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

constexpr double largest_planet_number = 1e6;

/// Parted by blanks, tabs, colons and commas.
std::vector<std::string_view> words_of(std::string_view line) {
  std::vector<std::string_view> words;
  constexpr std::string_view gaps = " \t:,";
  for (std::size_t start = line.find_first_not_of(gaps); start != std::string_view::npos && words.size() < 32;
       start = line.find_first_not_of(gaps)) {
    line.remove_prefix(start);
    words.push_back(line.substr(0, line.find_first_of(gaps)));
    line.remove_prefix(words.back().size());
  }
  return words;
}

double number_word(const std::vector<std::string_view>& words, std::size_t index, int line) {
  const auto number = index < words.size() ? to_number(words[index]) : std::nullopt;
  if (!number || *number < -largest_planet_number || *number > largest_planet_number) {
    fail("line {}: expected a number as word {}, found {}", line, index + 1,
         index < words.size() ? "something else" : "the end of the line");
  }
  return *number;
}

/// Seven of the key's eight bytes have their top bit set.
bool is_enciphered(ByteView bytes) {
  return 2 * std::ranges::count_if(bytes, [](u8 byte) { return byte >= 128; }) > count_of(bytes);
}

std::string body_line(const PlanetBody& b) {
  return fmt::format("{} {} {} {} {} {} {}", b.number, b.radius, b.parent, b.orbit_radius, b.start_angle,
                     b.angular_velocity, b.level);
}

}  // namespace

IndexImage parse_planet_map(ByteView bytes) {
  const IndexImage quarters = parse_table(bytes, {256, 1024});
  IndexImage map(512, 512);
  for (int i = 0; i < 4; ++i) map.paste(quarters.crop(0, 256 * i, 256, 256), 256 * (i & 1), 256 * (i >> 1));
  return map;
}

Bytes encode_planet_map(const IndexImage& map) {
  Writer out;
  for (int i = 0; i < 4; ++i) out.append(map.crop(256 * (i & 1), 256 * (i >> 1), 256, 256).pixels);
  return out.bytes;
}

char planet_map_theme(int number) {
  constexpr std::string_view themes = "cspdmc6b5p6h1aolcgd9t4uni";
  return number >= 1 && number <= count_of(themes) ? themes[number - 1] : '\0';
}

std::string planet_text(ByteView bytes) {
  return is_enciphered(bytes) ? decode_text_file(apply_cipher(bytes)) : decode_text_file(bytes);
}

std::vector<PlanetBody> parse_planet_system(ByteView bytes) {
  const std::string text = planet_text(bytes);
  std::vector<PlanetBody> bodies;
  int line = 0;
  for (const std::string_view content : split(text, '\n')) {
    ++line;
    const auto words = words_of(content.substr(0, content.find('#')));
    if (words.empty()) continue;
    if (words.size() != 7) fail("line {}: expected 7 numbers, found {} words", line, words.size());
    const auto whole = [&](int i) { return static_cast<int>(number_word(words, i, line)); };
    bodies.push_back(
        {whole(0), whole(1), whole(2), whole(3), whole(4), number_word(words, 5, line), whole(6)});
  }
  if (bodies.empty()) fail("expected lines of 7 numbers, found none in {} bytes", bytes.size());
  return bodies;
}

Bytes encode_planet_system(const std::vector<PlanetBody>& bodies) {
  std::string text;
  for (const PlanetBody& body : bodies) text += body_line(body) + "\r\n";
  return apply_cipher(as_bytes(text));
}

PlanetSphere parse_planet_sphere(ByteView bytes) {
  const std::string text = planet_text(bytes);
  PlanetSphere sphere;
  int line = 0, announced_faces = 0;
  for (const std::string_view content : split(text, '\n')) {
    ++line;
    const auto words = words_of(content);
    if (words.size() < 2 || words[1] == "list") continue;
    const auto number = [&](int i) { return number_word(words, i, line); };
    if (words[0] == "Tri-mesh") announced_faces = static_cast<int>(number(4));
    if (words[0] == "Vertex") sphere.vertices.push_back({number(3), number(5), number(7)});
    if (words[0] != "Face") continue;
    sphere.faces.push_back(
        {static_cast<int>(number(3)), static_cast<int>(number(5)), static_cast<int>(number(7))});
    for (const int vertex : sphere.faces.back()) {
      if (vertex < 0 || vertex >= count_of(sphere.vertices))
        fail("line {}: expected a vertex below {}, found {}", line, sphere.vertices.size(), vertex);
    }
  }
  if (sphere.faces.empty() || count_of(sphere.faces) < announced_faces) {
    fail("expected a 3D Studio mesh of {} faces, found {}",
         announced_faces > 0 ? std::to_string(announced_faces) : "some", sphere.faces.size());
  }
  return sphere;
}

Bytes encode_planet_sphere(const PlanetSphere& sphere) {
  std::string text = fmt::format("Tri-mesh, Vertices: {} Faces: {}\r\nVertex list:\r\n",
                                 sphere.vertices.size(), sphere.faces.size());
  for (const auto& v : sphere.vertices)
    text += fmt::format("Vertex {}: X: {} Y: {} Z: {}\r\n", &v - sphere.vertices.data(), v[0], v[1], v[2]);
  text += "Face list:\r\n";
  for (const auto& f : sphere.faces)
    text +=
        fmt::format("Face {}: A:{} B:{} C:{} AB:1 BC:1 CA:1\r\n", &f - sphere.faces.data(), f[0], f[1], f[2]);
  return apply_cipher(as_bytes(text));
}

std::string edit_planet_system_text(std::string_view text, const std::vector<PlanetBody>& bodies) {
  std::string result;
  auto next = bodies.begin();
  for (const std::string_view line : split(text, '\n')) {
    const bool is_body = !words_of(line.substr(0, line.find('#'))).empty();
    if (is_body && next == bodies.end()) continue;
    const bool is_changed = is_body && parse_planet_system(as_bytes(line))[0] != *next;
    result.append(is_changed ? body_line(*next) : line).append("\n");
    next += is_body ? 1 : 0;
  }
  result.pop_back();
  for (; next != bodies.end(); ++next)
    result += (result.ends_with('\n') ? "" : "\n") + body_line(*next) + '\n';
  return result;
}

std::string edit_planet_sphere_text(std::string_view text, const PlanetSphere& sphere) {
  std::string result(text.substr(0, std::min(text.find("Tri-mesh"), text.find("Vertex"))));
  result += fmt::format("Tri-mesh, Vertices: {}     Faces: {}\nVertex list:\n", sphere.vertices.size(),
                        sphere.faces.size());
  for (const auto& v : sphere.vertices)
    result += fmt::format("Vertex {}: X: {:.6f}     Y: {:.6f}     Z: {:.6f}\n", &v - sphere.vertices.data(),
                          v[0], v[1], v[2]);
  result += "Face list:\n";
  for (const auto& f : sphere.faces)
    result += fmt::format("Face {}:    A:{} B:{} C:{} AB:1 BC:1 CA:1\nSmoothing: 1 \n",
                          &f - sphere.faces.data(), f[0], f[1], f[2]);
  return result;
}

Bytes encode_planet_text_like(ByteView original, std::string_view text) {
  return is_enciphered(original) ? apply_cipher(encode_text_like(apply_cipher(original), text))
                                 : encode_text_like(original, text);
}

}  // namespace popt
