#include "lib/scene/atlas.hpp"

#include "formats/table.hpp"

namespace popt {

Rgba tinted_pixel(u8 value, const Palette& palette, const IndexImage& alpha_table) {
  const int strength = value & 15;
  return strength == 0 ? Rgba{} : with_alpha(palette[alpha_table.at(0, value | 15)], 17 * strength);
}

bool is_alpha_tile(int tile) {
  constexpr std::pair<int, int> runs[] = {{0, 7},   {9, 9},   {15, 15}, {23, 23},  {31, 31},   {39, 39},
                                          {48, 55}, {63, 75}, {79, 83}, {88, 103}, {108, 108}, {241, 242}};
  return std::any_of(std::begin(runs), std::end(runs),
                     [&](auto run) { return tile >= run.first && tile <= run.second; });
}

Picture Atlas::picture(const IndexSet& tiles) const {
  const auto copy_tiles = [&]<class Pixel>(Image<Pixel> image, auto convert) {
    for (int tile = 0; tile < 256; ++tile) {
      if (!tiles[tile]) continue;
      const int left = 32 * (tile & 7), top = 32 * (tile >> 3);
      const bool tinted = is_tinted(tile);
      for (int y = top; y < top + 32; ++y) {
        for (int x = left; x < left + 32; ++x) image.at(x, y) = convert(sheet->at(x, y), tinted);
      }
    }
    return image;
  };
  bool any_tinted = false;
  for (int tile = 0; tile < 256; ++tile) any_tinted = any_tinted || (tiles[tile] && is_tinted(tile));
  if (!any_tinted)
    return to_picture(copy_tiles(IndexImage(atlas_size), [](u8 index, bool) { return index; }), *palette, 0);
  return to_picture(copy_tiles(Image<Rgba>(atlas_size), [&](u8 index, bool tinted) {
    return tinted       ? tinted_pixel(index, *palette, *alpha_table)
           : index == 0 ? Rgba{}
                        : with_alpha((*palette)[index]);
  }));
}

Atlas load_atlas(const Theme& theme, int tribe) {
  return {&theme.table(tribe >= 4 && theme.find("bl321") != nullptr ? "bl321" : "bl320"), &theme.palette(),
          theme.optional_table("al0", "flames and smoke are opaque")};
}

}  // namespace popt
