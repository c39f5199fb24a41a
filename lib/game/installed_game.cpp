#include "lib/game/installed_game.hpp"

#include "formats/text.hpp"
#include "lib/game/folders.hpp"
#include "lib/support/tree.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

namespace popt {
namespace {

#ifdef _WIN32

/// From the 32-bit registry, where all these programs write. Empty if there is none.
fs::path registry_path(HKEY root, const std::wstring& key, const wchar_t* value) {
  wchar_t text[1024];
  DWORD size = sizeof text;
  const std::wstring place = (root == HKEY_LOCAL_MACHINE ? L"SOFTWARE\\WOW6432Node\\" : L"SOFTWARE\\") + key;
  return RegGetValueW(root, place.c_str(), value, RRF_RT_REG_SZ, nullptr, text, &size) == ERROR_SUCCESS ? text
                                                                                                        : L"";
}

/// Steam lists its libraries as lines of `"path" "D:\\Games"`.
std::vector<fs::path> steam_libraries(const fs::path& steam) {
  std::vector<fs::path> libraries{steam};
  try {
    const std::string text = decode_text_file(read_file(steam / "steamapps/libraryfolders.vdf"));
    for (const std::string_view line : split(text, '\n')) {
      const auto parts = split(line, '"');
      if (parts.size() >= 4 && parts[1] == "path") libraries.push_back(path_from(parts[3]));
    }
  } catch (const Error&) {
    return libraries;
  }
  return libraries;
}

std::vector<fs::path> usual_places() {
  std::vector<fs::path> places{registry_path(
      HKEY_LOCAL_MACHINE, L"Bullfrog Productions Ltd\\Populous: The Beginning", L"InstallPath")};
  std::vector<fs::path> shelves{path_from(environment_text("SystemDrive") + "/GOG Games")},
      steams{registry_path(HKEY_CURRENT_USER, L"Valve\\Steam", L"SteamPath")};
  for (const char* variable : {"ProgramFiles(x86)", "ProgramFiles"}) {
    const fs::path programs = path_from(environment_text(variable));
    for (const char* shelf : {"GOG Galaxy/Games", "GOG.com", "EA Games", "Origin Games", "Bullfrog"})
      shelves.push_back(programs / shelf);
    steams.push_back(programs / "Steam");
  }
  for (const fs::path& steam : steams) {
    for (const fs::path& library : steam_libraries(steam)) shelves.push_back(library / "steamapps/common");
  }
  for (const fs::path& shelf : shelves) {
    for (const Listed& entry : shelf.is_absolute() ? list_folder(shelf) : std::vector<Listed>{}) {
      if (lower_case(entry.name).find("populous") != std::string::npos) places.push_back(entry.path);
    }
  }
  return places;
}

#else

std::vector<fs::path> usual_places() { return {}; }

#endif

}  // namespace

std::optional<fs::path> find_installed_game() {
  for (const fs::path& place : usual_places()) {
    // The other games of the series are sold there too.
    for (const fs::path& game : place.empty() ? std::vector<fs::path>{} : games_under(place)) {
      if (!needs_base_game(Install({.games = {game}}))) return game;
    }
  }
  return std::nullopt;
}

bool needs_base_game(const Install& install) {
  return std::ranges::any_of(
      std::array{"hspr0-0.dat", "vstart-0.ani", "objs0-2.dat", "shapes.dat", "pal0-c.dat", "watdisp.dat"},
      [&](const char* name) { return install.find(name) == nullptr; });
}

}  // namespace popt
