#include "exporters/picture_files.hpp"

#include "exporters/png_writer.hpp"
#include "formats/map.hpp"
#include "formats/text.hpp"
#include "lib/game/problem.hpp"

namespace popt {

void PictureFiles::check() const {
  const std::string extension = lower_case(path_text(path.extension()));
  if (extension != ".png" && extension != ".apng")
    throw UsageError(fmt::format("{}: expected .png or .apng", path_text(path)));
}

std::vector<fs::path> PictureFiles::write(const std::function<Rendered(int)>& frame,
                                          std::string_view suffix) const {
  const auto named = [&](std::string_view number) {
    return path.parent_path() / path_from(fmt::format("{}{}{}{}", path_text(path.stem()), suffix, number,
                                                      path_text(path.extension())));
  };
  if (lower_case(path_text(path.extension())) == ".apng") {
    write_file(named(""),
               encode_apng(
                   frames.value_or(1), [&](int n) { return frame(n).picture; }, ticks_per_second, compression)
                   .bytes);
    return {named("")};
  }
  std::vector<fs::path> written;
  for (int n = 0; n < frames.value_or(1); ++n) {
    written.push_back(named(frames ? fmt::format("-{:04}", n) : ""));
    write_file(written.back(), encode_png(frame(n).picture, compression).bytes);
  }
  return written;
}

}  // namespace popt
