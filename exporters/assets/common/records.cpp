#include "exporters/assets/common/records.hpp"

#include "exporters/files/content_digest.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

std::string checksum_text(u64 digest) { return fmt::format("{:016x}", digest); }

}  // namespace

std::string file_checksum(ByteView bytes) { return checksum_text(short_digest_of(bytes)); }

bool OutputRecord::is_held_by(ByteView bytes) const {
  if (!checksum.empty() && file_checksum(bytes) == checksum) return true;
  try {
    return content_digest(path, bytes) == digest ||
           (path.ends_with(".png") && is_lossless_resave(bytes, digest, looks));
  } catch (const Error&) {
    return false;
  }
}

bool OutputRecord::is_held_by(const fs::path& file) const {
  try {
    return (!checksum.empty() && checksum_text(short_digest_of_file(file)) == checksum) ||
           is_held_by(ByteView(read_file(file)));
  } catch (const Error&) {
    return false;
  }
}

const OutputRecord* Manifest::record(const std::string& path) const {
  for (const auto* records : {&outputs, &leftover_records}) {
    if (const auto found = records->find(path); found != records->end()) return &found->second;
  }
  return nullptr;
}

const InputRecord* Manifest::input(const OutputRecord& output, const std::string& source) const {
  for (const InputRecord& earlier : output.made_from) {
    if (earlier.path == source) return &earlier;
  }
  const auto found = inputs.find(source);
  return found != inputs.end() ? &found->second : nullptr;
}

}  // namespace popt
