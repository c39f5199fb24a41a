#include "cli/extract_options.hpp"

#include "formats/thing.hpp"

namespace popt::cli {

void add_extract_options(CLI::App& app, ExtractOptions& options) {
  app.add_option("--only", options.only,
                 "Make just these: folders or globs, such as levels or themes/*/sky.png")
      ->type_name("PATTERN,")
      ->delimiter(',')
      ->allow_extra_args(false);
  add_theme(app, options.theme);
  app.add_flag("--bare", options.bare, "No things, and no shadows or flattening from them");
  app.add_flag("--in-play", options.in_play,
               "Levels as play starts: with reincarnation sites, and huts in three styles")
      ->excludes("--bare");
  add_parsed(app, "--center", "auto|X,Z",
             "Roll the wrapping maps so that their edges cut the least land, or this cell is in the middle",
             "auto, or X,Z in cells from 0 to 127", [&options](const std::string& text) {
               options.center = text;
               return text == "auto" || number_list(text, 2, 0, 127.999).has_value();
             });
  add_parsed(app, "--tribe", "NAME|0..7",
             "Colours of boats, balloons and unfinished buildings (default: blue)",
             "blue, red, yellow, green, cyan, magenta, black, orange, neutral or 0 to 7",
             [&options](const std::string& text) {
               for (options.tribe = -1; options.tribe < 8; ++options.tribe) {
                 if (text == tribe_name(options.tribe) || text == std::to_string(options.tribe)) return true;
               }
               return false;
             });
  add_number(app, "--stage", options.stage, 0, 4,
             "Construction stage of buildings in models/, 0 to 4 (default: 4, finished)");
  add_number(app, "--scale", options.scale, 1e-6, 1e6, "glTF units a cell (default: 1)");
  app.add_flag("--split", options.split, "One PNG a sprite too, named by its number");
  app.add_flag("--gltf", options.text_gltf, "Text glTF with its PNG beside it, in place of .glb");
}

}  // namespace popt::cli
