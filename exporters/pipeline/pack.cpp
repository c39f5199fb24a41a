#include "exporters/pipeline/pack.hpp"

#include "exporters/assets/kinds.hpp"
#include "exporters/pipeline/journal.hpp"
#include "exporters/pipeline/mod_folder.hpp"
#include "lib/support/sharing.hpp"

namespace popt {

Workbench::Workbench(const PackRequest& asked, const Install& install)
    : Workbench(asked, install, read_extraction(asked.extraction)) {}

PackResult pack(const PackRequest& request) {
  if (request.mod.empty()) throw UsageError("-o: expected a folder for the mod, found an empty name");
  for (const int tile : request.tiles) {
    if (tile < 0 || tile > 255)
      throw UsageError(fmt::format("--tiles: expected numbers from 0 to 255, found {}", tile));
  }
  refuse_to_write_into_a_game(request.mod, request);
  const Install install({.games = request.games});
  const FolderLock lock(request.extraction, FolderLock::writing);
  Workbench bench(request, install);
  for (const Importer importer : all_importers()) importer(bench);
  bench.close_account([](const std::string& path) -> std::optional<std::string_view> {
    const OutputRule* rule = rule_for(path);
    return rule != nullptr ? std::optional(rule->instead) : std::nullopt;
  });

  PackResult result{
      .notes = bench.notes, .packed = bench.packed_edits(), .found_changes = bench.has_changes()};
  for (Problem problem : bench.game.trace().problems) {
    // A game file's path in the manifest does not say where it is.
    if (const GameFile* file = install.at_path(problem.file)) problem.file = path_text(file->location);
    result.problems.insert(std::move(problem));
  }
  result.problems.insert(install.problems().begin(), install.problems().end());
  update_mod_folder(bench, result);
  if (request.strict) result.problems = as_errors(result.problems);
  return result;
}

}  // namespace popt
