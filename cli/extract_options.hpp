#pragma once

#include "cli/command.hpp"
#include "exporters/assets/common/options.hpp"

namespace popt::cli {

/// The options that choose the outputs and what they hold.
void add_extract_options(CLI::App& app, ExtractOptions& options);

}  // namespace popt::cli
