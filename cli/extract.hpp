#pragma once

#include "cli/command.hpp"
#include "exporters/pipeline/extract.hpp"

namespace popt::cli {

struct ExtractArguments {
  std::vector<std::string> inputs;
  std::string folder = "extracted";
  bool force = false;
  ExtractOptions options;
};

/// One extraction, with its problems and its summary said.
std::pair<ExitCode, ExtractResult> run_extract(ExtractArguments arguments, const Common& common);

}  // namespace popt::cli
