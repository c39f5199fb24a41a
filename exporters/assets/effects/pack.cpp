#include "exporters/assets/effects/effects.hpp"
#include "exporters/assets/sprites/bank_edit.hpp"

namespace popt {
namespace {

void pack_effect(Workbench& bench, const std::string& path, const Effect& effect, const InputRecord& source) {
  BankEdit edit(bench, source, path);
  if (effect.last >= count_of(edit.before()))
    fail("expected sprite {} in {}, found none", effect.last, edit.name());
  const FrameGrid grid = effect_grid(edit.before(), effect);
  const Sprite exported = grid.sheet();
  PictureImporter sheet = bench.read(path, PictureImporter::from_file);
  if (sheet.size() != exported.size()) {
    fail("expected {}x{} pixels, since the game knows how many frames it has, found {}x{}", exported.width,
         exported.height, sheet.size().width, sheet.size().height);
  }
  const Sprite painted = sheet.cut({0, 0, exported.width, exported.height},
                                   edit.code(effect.first, true, bench.options_of(path).theme), &exported);
  const auto drawn = [](const Sprite& sprite) {
    return std::ranges::count_if(sprite.pixels, [](i16 value) { return value >= 0; });
  };
  for (int frame = 0; frame < grid.columns(); ++frame) {
    const Rectangle r = grid.place(0, frame);
    const Sprite own = painted.crop(r.x, r.y, r.width, r.height),
                 cell = painted.crop(frame * grid.cell().width, 0, grid.cell().width, grid.cell().height);
    // A frame that has outgrown its sprite takes its whole cell, which has the same anchor.
    edit.put(effect.first + frame, drawn(own) == drawn(cell) ? own : cell, path);
  }
  bench.note_moved_pixels(path, sheet.moved());
  edit.write();
}

}  // namespace

void pack_effects(Workbench& bench) {
  for (const Effect& effect : named_effects()) {
    const std::string path = fmt::format("effects/{}.png", effect.name);
    if (const InputRecord* source = bank_behind(bench, path))
      bench.pack_asset({path}, [&] { pack_effect(bench, path, effect, *source); });
  }
}

}  // namespace popt
