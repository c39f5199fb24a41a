#include "exporters/assets/common/originals.hpp"

#include "exporters/assets/common/workbench.hpp"

namespace popt {

const GameFile* Originals::find(const InputRecord& extracted) {
  const std::string name = file_name_of(extracted);
  const GameFile* other = nullptr;
  for (const bool thorough : {false, true}) {
    if (thorough && !everywhere_) everywhere_.emplace(InstallPaths{games_});
    const Install& install = thorough ? *everywhere_ : install_;
    for (const GameFile* file : install.named(name)) {
      if (file->size == extracted.size && install.digest(*file) == extracted.digest) return file;
      if (other == nullptr) other = file;
    }
  }
  if (other == nullptr) return nullptr;
  throw FileError(
      path_text(other->location),
      "expected the file that was extracted, found another of its name; give the folder that it came from "
      "with --game, and for a mod both: --game MOD --game BASE");
}

}  // namespace popt
