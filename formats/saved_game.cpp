#include "formats/saved_game.hpp"

namespace popt {
namespace {
constexpr std::size_t save_camera_offset = 80, save_heading_offset = 130, save_cells_offset = 12908;
constexpr u32 cell_flag_split = 1, cell_flag_built_on = 0x200;
}  // namespace

SavedGame parse_saved_game(ByteView bytes) {
  expect_size(bytes, SavedGame::size, "a saved game");
  SavedGame save;
  Reader in(bytes, save_camera_offset);
  in(save.matrix, save.camera.x, save.camera.z);
  in.seek(save_heading_offset);
  save.heading = {in.read<i16>()};
  in.seek(save_cells_offset);
  for_each_cell([&](Cell cell) {
    u32 flags = 0, things = 0;
    u8 unknown = 0;
    in(flags, save.height[cell], things, save.cliff[cell], unknown, save.category[cell], save.light[cell],
       save.shadow[cell], unknown);
    save.split[cell] = (flags & cell_flag_split) != 0;
    save.built_on[cell] = (flags & cell_flag_built_on) != 0;
    save.category[cell] &= 15;
    save.shadow[cell] &= 15;
  });
  return save;
}

Bytes encode_saved_game(const SavedGame& save) {
  Writer out;
  out.bytes.resize(save_camera_offset);
  out(save.matrix, save.camera.x, save.camera.z);
  out.bytes.resize(save_heading_offset);
  out(static_cast<i16>(save.heading.units));
  out.bytes.resize(save_cells_offset);
  for_each_cell([&](Cell cell) {
    const u32 flags =
        (save.split[cell] != 0 ? cell_flag_split : 0) | (save.built_on[cell] != 0 ? cell_flag_built_on : 0);
    out(flags, save.height[cell], u32{0}, save.cliff[cell], u8{0}, save.category[cell], save.light[cell],
        save.shadow[cell], u8{0});
  });
  out.bytes.resize(SavedGame::size);
  return out.bytes;
}

}  // namespace popt
