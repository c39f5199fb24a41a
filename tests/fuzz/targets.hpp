#pragma once

#include <functional>

#include "formats/bytes.hpp"

namespace popt::test {

/// A parser, with what is done with its result. `run` may throw `Error`; anything else is a bug. Where the
/// format has an encoder, it also throws `std::logic_error` unless what was parsed survives encoding and
/// parsing again.
struct FuzzTarget {
  std::string name;
  std::vector<Bytes> seeds;  ///< Valid inputs, most of them from the sample game.
  std::function<void(ByteView)> run;
};

const std::vector<FuzzTarget>& fuzz_targets();

}  // namespace popt::test
