#include "exporters/assets/common/options.hpp"

#include <set>

#include "formats/text.hpp"
#include "lib/terrain/terrain.hpp"

namespace popt {
namespace {

std::string tidy_pattern(std::string_view pattern) {
  std::string text = lower_case(trim(pattern));
  std::replace(text.begin(), text.end(), '\\', '/');
  if (text.starts_with("./")) text.erase(0, 2);
  while (text.ends_with('/')) text.pop_back();
  return text;
}

}  // namespace

Settings ExtractOptions::settings(std::initializer_list<std::string_view> names) const {
  Settings all;
  if (theme != 0) all["theme"] = std::string(1, theme);
  if (bare) all["bare"] = "true";
  if (in_play) all["in_play"] = "true";
  if (!center.empty()) all["center"] = center;
  if (tribe != 0) all["tribe"] = std::to_string(tribe);
  if (stage != 4) all["stage"] = std::to_string(stage);
  if (scale != 1) all["scale"] = fmt::format("{}", scale);
  if (text_gltf) all["gltf"] = "true";
  std::erase_if(all, [&](const auto& entry) {
    return std::find(names.begin(), names.end(), entry.first) == names.end();
  });
  return all;
}

ExtractOptions ExtractOptions::from(const Settings& settings) {
  const auto text = [&](const char* name) { return settings.contains(name) ? settings.at(name) : ""; };
  const auto number = [&](const char* name, double usual, double low, double high) {
    const auto value = settings.contains(name) ? to_number(text(name)) : usual;
    if (!value || *value < low || *value > high)
      fail("expected a {} of {} to {} in the manifest, found \"{}\"", name, low, high, slug(text(name)));
    return *value;
  };
  return {.theme = text("theme")[0],
          .bare = settings.contains("bare"),
          .center = text("center"),
          .tribe = static_cast<int>(number("tribe", 0, -1, 7)),
          .stage = static_cast<int>(number("stage", 4, 0, 4)),
          .scale = number("scale", 1, 1e-6, 1e6),
          .text_gltf = settings.contains("gltf"),
          .in_play = settings.contains("in_play")};
}

Cell ExtractOptions::roll(const Grid<i16>& heights) const {
  if (center.empty()) return {};
  if (center == "auto") return best_roll(heights);
  const auto parts = popt::split(center, ',');
  const auto to_middle = [&](std::size_t axis) {
    const auto cell = parts.size() == 2 ? to_number(parts[axis]) : std::nullopt;
    if (!cell || *cell < 0 || *cell >= map_side)
      fail("expected a centre of auto or X,Z in cells, found \"{}\"", center);
    return map_side / 2 - static_cast<int>(*cell);
  };
  return Cell{to_middle(0), to_middle(1)}.wrapped();
}

void ExtractOptions::widen(const ExtractOptions& other) {
  std::set<std::string> patterns(only.begin(), only.end());
  patterns.insert(other.only.begin(), other.only.end());
  if (only.empty() || other.only.empty()) patterns.clear();
  only.assign(patterns.begin(), patterns.end());
}

bool ExtractOptions::selects(std::string_view path) const {
  return only.empty() || std::any_of(only.begin(), only.end(), [&](const std::string& given) {
           const std::string pattern = tidy_pattern(given);
           // A pattern with no folder in it, such as *.glb, also stands for files of that name in any folder.
           const bool by_name =
               pattern.find('/') == std::string::npos && pattern.find('*') != std::string::npos;
           // A name may have brackets of its own.
           const bool literal =
               path.starts_with(pattern) && (path.size() == pattern.size() || path[pattern.size()] == '/');
           return literal || glob_matches(pattern, path) || glob_matches(pattern + "/**", path) ||
                  (by_name && glob_matches("**/" + pattern, path));
         });
}

bool ExtractOptions::may_select(std::string_view folder) const {
  const auto folders = popt::split(folder, '/');
  return only.empty() || std::any_of(only.begin(), only.end(), [&](const std::string& given) {
           const std::string pattern = tidy_pattern(given);
           const auto parts = popt::split(pattern, '/');
           if (parts[0] == "gallery" || (parts.size() == 1 && pattern.find('*') != std::string::npos))
             return true;
           for (std::size_t i = 0; i < std::min(parts.size(), folders.size()); ++i) {
             if (parts[i].find("**") != std::string_view::npos) return true;
             if (parts[i] != folders[i] && !glob_matches(parts[i], folders[i])) return false;
           }
           return true;
         });
}

}  // namespace popt
