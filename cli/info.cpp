#include "cli/command.hpp"
#include "exporters/pipeline/inventory.hpp"
#include "exporters/pipeline/runner.hpp"

namespace popt::cli {

Action info_command(CLI::App& app) {
  struct Arguments {
    std::vector<std::string> inputs;
    bool json = false;
  };
  const auto arguments = std::make_shared<Arguments>();
  app.add_option("PATH", arguments->inputs, "Folders or files")->required()->type_name("");
  app.add_flag("--json", arguments->json, "Print JSON with the details of every file");
  return [arguments](const Common& common) {
    const Install install(common.paths(arguments->inputs));
    require_known_input(install);
    const Inventory inventory = take_inventory(install);
    if (arguments->json) {
      print_json(format_json(inventory_json(inventory)));
    } else {
      fmt::print("{}", inventory_text(inventory));
    }
    return common.report(inventory.problems, &install);
  };
}

}  // namespace popt::cli
