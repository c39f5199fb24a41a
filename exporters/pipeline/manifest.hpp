#pragma once

#include "exporters/assets/common/records.hpp"

namespace popt {

std::string_view tool_version();

std::string encode_manifest(const Manifest& manifest);
/// Throws `Error`, also for an output path that would leave the extraction's folder.
Manifest parse_manifest(ByteView bytes);
/// Throws `UsageError` that names the file.
Manifest read_manifest(const fs::path& path);

/// One output on its own, as the journal holds it.
std::string encode_record(const OutputRecord& record);
OutputRecord parse_record(ByteView bytes);

}  // namespace popt
