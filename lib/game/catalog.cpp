#include "lib/game/catalog.hpp"

#include "formats/asheron/portal.hpp"
#include "formats/asheron/region.hpp"
#include "formats/level.hpp"
#include "formats/sprite_bank.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"

namespace popt {
namespace {

using enum Format;
constexpr Size screen_size{640, 480};

constexpr FileType unknown_file{"", "unknown", unknown, "not a file that this tool knows", ""};
constexpr FileType level_file{"levl[0-9]*.dat", "level", level, "heights and things", "levels"};
constexpr FileType sprite_file{"*.spr", "sprite-bank", sprites, "sprites"};
constexpr FileType portal_file{"*portal.dat", "portal", portal, "an Asheron's Call container", ""};
constexpr FileType region_file{"13000000*", "region", region, "an Asheron's Call Region record", ""};

// The first match wins.
constexpr FileType file_types[] = {
    {"pal0-T.dat", "palette", palette, "a theme's palette"},
    {"sky0-T.dat", "sky", sky_texture, "a theme's clouds"},
    {"msky0-T.dat", "sky", sky_texture, "a theme's clouds, used where sky0 is missing"},
    {"bigf0-T.dat", "bigfade", table, "ground colours by altitude and light", "data", bigfade_size},
    {"cliff0-T.dat", "cliff", table, "rock colours by steepness", "data", cliff_size},
    {"disp0-T.dat", "disp", table, "ground relief", "data", disp_size},
    {"fade0-T.dat", "fade", table, "colours by shade", "data", fade_size},
    {"ghost0-T.dat", "ghost", table, "see-through blend table", "data", blend_size},
    {"al0-T.dat", "alpha", table, "tint blend table", "data", blend_size},
    {"bl32[01]-T.dat", "atlas", table, "model textures", "data", atlas_size},
    {"dsky0-T[12b].png", "d3d-sky", png, "a layer of the Direct3D sky", "data/d3d"},
    {"baclr0-T.dat", "tile-colours", picture, "a colour for each atlas tile", "data", {8, 32}, "pal0-T.dat"},
    {"bsclr0-T.dat", "tile-table", listed, "a table of unknown use"},
    {"skylens.dat", "sky-lens", sky_lens, "the Direct3D sky's projection"},
    {"watdisp.dat", "waves", picture, "wave heights", "data", waves_size},
    {"vconfig0.dat", "view-config", view_config, "camera presets"},

    level_file,
    {"levl*.hdr", "level-header", level_header, "a level's name, theme and markers", "levels"},
    {"levl*.inf", "level-note", level_note, "a designer's note", "levels"},
    {"*.ver", "version-stamp", version_stamp, "a version stamp"},
    {"cpscr*.dat", "computer-script", script, "a computer player's compiled script", "levels"},
    {"cpatr*.dat", "computer-attributes", computer_attributes, "a computer player's attributes", "levels"},
    {"*.scr", "script-source", listed, "the text of a computer player's script", "levels"},
    {"objectiv.dat", "level-table", listed, "a table of unknown use", "levels"},
    {"levlsp*.dat", "level-table", listed, "a table of unknown use"},
    {"constant.dat", "constants", constants, "balance values", "levels"},
    {"savgam*.l[0-9]*", "saved-game", saved_game, "a saved game, which `view` can draw", "save"},

    {"objs0-[0-9]*.dat", "objects", objects, "a bank's models", "objects"},
    {"facs0-[0-9]*.dat", "faces", faces, "a bank's faces", "objects"},
    {"pnts0-[0-9]*.dat", "points", points, "a bank's points", "objects"},
    {"morph0-[0-9]*.dat", "morphs", morphs, "a bank's morph animations", "objects"},
    {"aniob0-[0-9]*.dat", "flip-books", listed, "model sequences, which no known bank uses", "objects"},
    {"shapes.dat", "shapes", shapes, "building footprints", "objects"},
    {"anibl0-0.dat", "tile-animations", tile_animations, "animated atlas tiles"},

    {"hspr[0-9]-[0-9].dat", "sprite-bank", sprites, "pieces of people"},
    {"hfx*-[0-9].dat", "sprite-bank", sprites, "panel, icons and effects"},
    {"point0-[0-9].dat", "sprite-bank", sprites, "mouse pointers"},
    {"edit0-[0-9].dat", "sprite-bank", sprites, "editor buttons"},
    {"*shad0-[0-9].dat", "sprite-bank", sprites, "cast shadows"},
    {"f0[0-9]t*-[0-9].dat", "font", sprites, "a font"},
    {"font[0-9]-[0-9].dat", "font", sprites, "a font"},
    {"fe??[0-9][0-9]??.spr", "font", sprites, "a menu font", "data/fenew"},
    {"fett??.spr", "font", sprites, "a tooltip font", "data/fenew"},
    sprite_file,
    {"*.tab", "sprite-index", sprite_index, "an index, not needed where its bank is PSFB"},
    {"vstart-0.ani", "animation-starts", animation_starts, "the first frame of each animation"},
    {"vfra-0.ani", "animation-frames", animation_frames, "animation frames"},
    {"vele-0.ani", "animation-elements", animation_elements, "the pieces of each frame"},
    {"vspr-0.inf", "empty-sprites", listed, "a list of empty sprites, not needed"},
    {"font[12][246]j.fon", "bitmap-font", bitmap_font, "a Japanese font", "data/fenew"},

    {"plspl0-T.dat", "planet-palette", palette, "a planet's palette"},
    {"plsft0-T.dat", "planet-table", picture, "a planet's light table", "data", fade_size, "plspl0-T.dat"},
    {"plscv0-T.dat", "planet-table", picture, "a planet's tint tables", "data", {256, 96}, "plspl0-T.dat"},
    {"plstx[0-9][0-9][0-9].dat", "planet-map", planet_map, "a campaign world from above"},
    {"plsdata.dat", "planet-system", planet_system, "the solar system"},
    {"plssphr.dat", "planet-sphere", planet_sphere, "a planet's mesh"},

    {"plsbackg.dat", "picture", picture, "the planet screen's backdrop", "data", screen_size, "plspl0-T.dat"},
    {"plsnoise.dat", "picture", picture, "speckle textures", "data", {256, 32}, "plspl0-T.dat"},
    {"backpal.dat", "screen-palette", palette, "the title picture's palette"},
    {"backpic.dat", "picture", picture, "the title picture", "data", screen_size, "backpal.dat"},
    {"bgghost.dat", "picture", picture, "the title picture's blend table", "data", blend_size, "backpal.dat"},
    {"globebak.dat", "picture", picture, "the world view's backdrop", "data", screen_size, "pal0-T.dat"},
    {"wld_back.dat", "picture", picture, "the world view's backdrop", "data", screen_size, "pal0-T.dat"},
    {"isl_back.dat", "picture", picture, "a glow", "data", screen_size, "pal0-0.dat"},
    {"moonbak.dat", "picture", picture, "clouds, for an unknown palette", "data", {640, 400}},
    {"loadlog[o2].dat", "picture", picture, "a logo's mask", "data", {130, 161}},
    {"awat.dat", "noise-frames", picture, "eight frames of water", "data", {256, 512}},
    {"alavaa.dat", "noise-frames", picture, "eight frames of lava", "data", {256, 512}},
    {"prt[0-9][0-9][0-9].dat", "picture", picture, "smooth noise", "data", {64, 64}},
    {"bl160-[0-9].dat", "picture", picture, "older model textures", "data", {256, 176}, "pal0-0.dat"},
    {"fepal[0-9].dat", "screen-palette", palette, "the menus' palette", "data/fenew"},
    {"febackg1.dat", "picture", picture, "a menu backdrop", "data/fenew", screen_size, "fepal1.dat"},
    {"febackg[0-9].dat", "picture", picture, "a menu backdrop", "data/fenew", screen_size, "fepal0.dat"},
    {"fefade[0-9].dat", "picture", picture, "the menus' light table", "data/fenew", fade_size, "fepal0.dat"},
    {"feghost[0-9].dat", "picture", picture, "the menus' blend table", "data/fenew", blend_size,
     "fepal0.dat"},
    {"sun.png", "texture", png, "the sun's surface", "data/d3d"},
    {"ring.png", "texture", png, "streaks", "data/d3d"},
    {"pls.png", "texture", png, "stars", "data/d3d"},
    {"insect.png", "texture", png, "an insect", "data/d3d"},
    {"tst1.bmp", "texture", copy, "a test tile", "data/d3d"},

    {"*.sdt", "sound-bank", sound_bank, "sounds", "sound"},
    {"*.sf2", "soundfont", copy, "a SoundFont", "sound"},
    {"lang[0-9][0-9].dat", "language", language, "the game's texts", "language"},
    {"smoke.txt", "text", text, "where buildings smoke"},
    {"credits.txt", "text", text, "the credits"},
    {"interp.dat", "text", text, "notes on morphs"},
    {"interp.inf", "text", text, "notes on morphs"},

    {"alpha.dat", "leftover", listed, "a blend table for a lost palette"},
    {"blkclrs.dat", "leftover", listed, "colours of older tiles"},
    {"blksides.dat", "leftover", listed, "colours of older tiles"},
    {"cpwal*.dat", "leftover", listed, "a path over the map"},
    {"bridges.dat", "leftover", listed, "a table of unknown use"},
    {"topmap.wad", "leftover", listed, "tiles for a theme that no level uses"},
    {"mwsearch.dat", "search-table", listed, "cell offsets in rings"},
    {"editor.dat", "settings", listed, "the editor's state"},
    {"key_def.dat", "settings", listed, "key bindings"},
    {"*.map", "settings", listed, "a keyboard layout"},
    {"config[0-9]*.dat", "settings", listed, "a player's settings", "save"},
    {"savgam*.hdr", "save-extra", listed, "a saved game's header", "save"},
    {"mshdr-*.hdr", "save-extra", listed, "part of a saved game", "save"},
    {"gsys-*.dat", "save-extra", listed, "part of a saved game", "save"},
    {"linklist-*.dat", "save-extra", listed, "part of a saved game", "save"},
    {"*.pop", "save-extra", listed, "part of a saved game", "save"},
    portal_file,
    region_file,
};

constexpr std::string_view ordinary_extensions[] = {".lua", ".ini", ".json", ".txt", ".md",   ".wav",
                                                    ".mp3", ".ogg", ".png",  ".jpg", ".jpeg", ".bmp",
                                                    ".gif", ".pdf", ".exe",  ".dll"};
constexpr FileType ordinary_file{"", "ordinary", listed, "a common format that needs no converting", ""};

bool name_matches(const FileType& type, std::string_view name) {
  if (!name.empty() && type.pattern[0] != name[0] && type.pattern[0] != '*') return false;
  const std::size_t theme = type.pattern.find('T');
  if (theme == std::string_view::npos) return glob_matches(type.pattern, name);
  const std::size_t letter = name.find('-') + 1;
  return letter > 0 && letter < name.size() && theme_letters.find(name[letter]) != std::string_view::npos &&
         glob_matches(type.pattern.substr(0, theme), name.substr(0, letter)) &&
         glob_matches(type.pattern.substr(theme + 1), name.substr(letter + 1));
}

}  // namespace

const FileType& file_type_by_name(std::string_view name) {
  for (const FileType& type : file_types) {
    if (name_matches(type, name)) return type;
  }
  for (const std::string_view extension : ordinary_extensions) {
    if (name.ends_with(extension)) return ordinary_file;
  }
  return unknown_file;
}

const FileType& file_type_by_content(ByteView start, u64 size) {
  if (looks_like_level(start, size)) return level_file;
  if (is_psfb(start)) return sprite_file;
  if (looks_like_portal(start)) return portal_file;
  if (start.size() == file_start_bytes && Reader(start).read<u32>() == region_id) return region_file;
  return unknown_file;
}

char theme_of(const FileType& type, std::string_view name) {
  return type.pattern.find('T') == std::string_view::npos ? '\0' : name[name.find('-') + 1];
}

}  // namespace popt
