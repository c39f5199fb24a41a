#pragma once

#include "exporters/pipeline/verify.hpp"

namespace popt {

/// "changed: themes/c/sky.png (data/pal0-c.dat)".
std::string difference_line(const Difference& difference);
/// "note: fonts/a.xml: added by version 0.2.0, from the same inputs".
std::string note_line(const Difference& note);
std::string verification_json(const Verification& result);
/// JUnit XML, with a test case for each output and for each input with an error.
std::string verification_junit(const Verification& result);

/// Whole or not at all, and it clears what a stopped attempt left.
void write_report(const fs::path& path, std::string_view text);

}  // namespace popt
