#pragma once

#include <variant>

#include "lib/support/maths.hpp"

namespace popt {

/// A number or a colour of a sky model. One list gives both the options and the keys of a parameter file.
struct Parameter {
  std::string_view name, help;
  std::variant<double*, Colour*> value;
  double low = 0, high = 1e6;
};

}  // namespace popt
