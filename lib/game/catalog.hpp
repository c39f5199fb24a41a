#pragma once

#include "formats/image.hpp"

namespace popt {

/// How a file is read.
enum class Format {
  unknown,
  listed,
  palette,
  sky_texture,
  sky_lens,
  table,
  picture,
  png,
  view_config,
  level,
  level_header,
  level_note,
  version_stamp,
  saved_game,
  objects,
  faces,
  points,
  morphs,
  shapes,
  tile_animations,
  sprites,
  sprite_index,
  animation_starts,
  animation_frames,
  animation_elements,
  bitmap_font,
  planet_map,
  planet_system,
  planet_sphere,
  sound_bank,
  language,
  constants,
  text,
  copy,
  portal,
  region,
  script,
  computer_attributes
};

/// One row of the catalog of a game folder's files.
struct FileType {
  std::string_view pattern;  ///< A glob over the lower-case name, in which `T` is a theme's letter.
  std::string_view name;     ///< As the manifest and `info` give it.
  Format format = Format::listed;
  std::string_view description;
  std::string_view home = "data";  ///< Its folder in an install.
  Size size = {};                  ///< Of a table or a raw picture.
  std::string_view palette = {};   ///< The file that colours a raw picture; none means grey.
};

/// The type that a lower-case file name stands for; `Format::unknown` if there is none.
const FileType& file_type_by_name(std::string_view name);
/// The type of a file with an unfamiliar name, from its size and its first `file_start_bytes` bytes.
const FileType& file_type_by_content(ByteView start, u64 size);
constexpr std::size_t file_start_bytes = 0x150;

/// The theme of a file such as `pal0-c.dat` or `dsky0-c1.png`, or 0 if its type has none.
char theme_of(const FileType& type, std::string_view name);

}  // namespace popt
