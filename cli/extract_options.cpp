#include "cli/extract_options.hpp"

namespace popt::cli {

void add_extract_options(CLI::App& app, ExtractOptions& options) {
  app.add_option("--only", options.only,
                 "Make just these: folders or globs, such as levels or themes/*/sky.png")
      ->type_name("PATTERN,")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_theme(app, options.theme);
}

}  // namespace popt::cli
