#pragma once

#include "exporters/assets/common/picture_import.hpp"
#include "exporters/assets/common/workbench.hpp"

namespace popt {

/// The indices of a picture that shows a whole table or screen, in one of these sizes. Holes become 0.
IndexImage import_table(Workbench& bench, const std::string& path, const ColourCode& code,
                        const std::optional<IndexImage>& stored, std::initializer_list<Size> sizes);

/// A palette with the colours of its edited files: a swatch, and a text that `read_text` reads. Where both
/// change one entry the text holds, and that is said. Nothing if neither is wanted or can be read.
std::optional<Palette> import_palette(Workbench& bench, const std::string& swatch, const std::string& text,
                                      const std::function<Palette(const Palette&)>& read_text,
                                      const std::optional<Palette>& stored);

/// A picture for a PNG file of the game, as 8-bit RGB or RGBA like the `original`, which may be empty. That
/// is given back if it shows the same.
Bytes import_png(Workbench& bench, const std::string& path, const Bytes& original);

/// A file of the game, parsed. Nothing if the game lacks it or has it damaged: the export is then all there
/// is to go by.
template <class Parse>
auto parse_original(Workbench& bench, const std::string& name, Parse parse)
    -> std::optional<std::invoke_result_t<Parse, ByteView>> {
  const GameFile* file = bench.game.find(name);
  try {
    if (file != nullptr) return bench.game.parse(*file, parse);
  } catch (const FileError& error) {
    bench.game.report(Severity::warning, *file, error.problem.message);
  }
  return std::nullopt;
}

}  // namespace popt
