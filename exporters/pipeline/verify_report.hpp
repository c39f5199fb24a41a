#pragma once

#include "exporters/pipeline/verify.hpp"

namespace popt {

/// "changed: themes/c/sky.png (data/pal0-c.dat)".
std::string difference_line(const Difference& difference);
std::string verification_json(const Verification& result);
/// JUnit XML, with a test case for each output and for each input with an error.
std::string verification_junit(const Verification& result);

}  // namespace popt
