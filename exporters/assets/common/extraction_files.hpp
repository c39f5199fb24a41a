#pragma once

#include "exporters/assets/common/records.hpp"

namespace popt {

/// A file that lies in an extraction, compared by its content with what the tool wrote.
struct ExtractionFile {
  enum State { untouched, edited, added };

  fs::path location;
  std::string spelling;  ///< Its path in the extraction as it is, for messages.
  State state = added;
};

/// Every file but hidden ones, the tool's own temporary ones and those under `skip`, by its path in lower
/// case. A JPEG or BMP goes by the name of the PNG that it stands in for.
std::map<std::string, ExtractionFile> list_extraction(const fs::path& folder, const Manifest& manifest,
                                                      const fs::path& skip, std::set<Problem>& problems);

}  // namespace popt
