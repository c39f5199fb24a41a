#include "exporters/pipeline/pack.hpp"

#include "exporters/assets/kinds.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

void refuse_to_write_into_a_game(const fs::path& target, const PackRequest& request) {
  for (const fs::path& game : request.games) {
    if (is_inside(target, game))
      throw UsageError(fmt::format("{}: expected a mod folder apart from the game, found one within {}",
                                   path_text(target), path_text(game)));
  }
}

/// The folder that was extracted is the likeliest thing to be named as MOD by mistake.
void refuse_to_overwrite_an_input(const fs::path& target, const Bytes& bytes, const Manifest& manifest) {
  std::error_code error;
  if (!fs::is_regular_file(target, error)) return;
  const std::string found = digest_of(read_file(target));
  if (found != digest_of(bytes) &&
      std::any_of(manifest.inputs.begin(), manifest.inputs.end(),
                  [&](const auto& input) { return input.second.digest == found; })) {
    throw UsageError(
        path_text(target) +
        ": expected a new mod folder, found a file that the extraction was made from; --force overwrites it");
  }
}

}  // namespace

Workbench::Workbench(const PackRequest& asked, const Install& install)
    : Workbench(asked, install, read_manifest(asked.extraction / manifest_name)) {}

PackResult pack(const PackRequest& request) {
  refuse_to_write_into_a_game(request.mod, request);
  const Install install({.games = request.games});
  Workbench bench(request, install);
  for (const Importer importer : all_importers()) importer(bench);
  bench.report_unpackable_edits();

  for (const auto& [path, bytes] : bench.made) {
    refuse_to_write_into_a_game(request.mod / path_from(path), request);
    if (!request.force) refuse_to_overwrite_an_input(request.mod / path_from(path), bytes, bench.manifest);
  }
  PackResult result{{}, bench.notes, bench.game.trace().problems};
  for (const auto& [path, bytes] : bench.made) {
    write_file(request.mod / path_from(path), bytes);
    result.written.push_back(path);
  }
  return result;
}

}  // namespace popt
