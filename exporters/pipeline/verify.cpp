#include "exporters/pipeline/verify.hpp"

#include <fmt/format.h>

#include "exporters/assets/kinds.hpp"
#include "exporters/pipeline/gallery.hpp"
#include "exporters/pipeline/upgrade.hpp"
#include "lib/support/parallel.hpp"
#include "lib/support/tree.hpp"

namespace popt {
namespace {

Difference explain(const std::string& path, Difference::Change change, const Manifest& found,
                   const Manifest& expected) {
  const auto digest = [&](const Manifest& manifest, const std::string& source) {
    static const OutputRecord none;
    const OutputRecord* output = manifest.record(path);
    const InputRecord* input = manifest.input(output != nullptr ? *output : none, source);
    return input != nullptr ? input->digest : "";
  };
  std::set<std::string> causes;
  for (const Manifest* manifest : {&found, &expected}) {
    if (!manifest->outputs.contains(path)) continue;
    for (const std::string& source : manifest->outputs.at(path).sources) {
      // A base game's file is listed only if it was used, so its absence says nothing about it.
      const bool unlisted = source.starts_with('@') && change != Difference::changed &&
                            (digest(found, source).empty() || digest(expected, source).empty());
      if (digest(found, source) != digest(expected, source) && !unlisted) causes.insert(source);
    }
  }
  return {path, change, {causes.begin(), causes.end()}};
}

}  // namespace

bool Verification::passed() const { return differences.empty() && !Trace{.problems = problems}.has_errors(); }

Manifest survey_game(const Install& install, ExtractOptions options, const Progress& progress) {
  const Compression recorded = std::exchange(options.compression, Compression::digest_only);
  Plan plan(install, options);
  Destination nowhere;
  Manifest manifest = run_plan(plan, nowhere, progress);
  manifest.options.compression = recorded;
  Game game = plan.game.fork();
  for (const AssetKind* kind : asset_kinds()) {
    if (kind->check != nullptr) kind->check(plan, game);
  }
  manifest.problems.merge(game.trace().problems);
  return manifest;
}

Verification verify_game(const Manifest& found, const Manifest* expected) {
  Verification result{.problems = found.problems};
  for (const auto& [path, output] : found.outputs) result.checked.push_back(path);
  if (expected == nullptr) return result;
  // The gallery only lists the other outputs, so it would repeat their differences.
  const auto compared = [&](const std::string& path) {
    return path != gallery_name && found.options.selects(path) && expected->options.selects(path);
  };
  for (const auto& [path, output] : found.outputs) {
    const auto earlier = expected->outputs.find(path);
    if (!compared(path) || (earlier != expected->outputs.end() && earlier->second.digest == output.digest))
      continue;
    result.differences.push_back(
        explain(path, earlier == expected->outputs.end() ? Difference::appeared : Difference::changed, found,
                *expected));
  }
  for (const auto& [path, output] : expected->outputs) {
    if (!compared(path) || found.outputs.contains(path)) continue;
    result.checked.push_back(path);
    result.differences.push_back(explain(path, Difference::gone, found, *expected));
  }
  const UpgradeJudge upgrade(found, *expected);
  for (Difference& difference : std::exchange(result.differences, {})) {
    if (upgrade.forgives(difference)) {
      result.notes.push_back({difference.path, difference.change});
    } else {
      result.differences.push_back(std::move(difference));
    }
  }
  return result;
}

Verification verify_extraction(const fs::path& folder, const Manifest& expected,
                               const ExtractOptions& selection) {
  Verification result;
  for (const auto& [path, output] : expected.outputs) {
    if (selection.selects(path)) result.checked.push_back(path);
  }
  if (result.checked.empty() && !selection.only.empty())
    throw UsageError(
        fmt::format("--only {}: expected a pattern that matches an output of the manifest, found none",
                    fmt::join(selection.only, ",")));
  result.problems = unmatched_patterns(selection, result.checked);
  std::vector<u8> intact(result.checked.size());
  const auto file = [&](int i) { return find_in_any_case(folder / path_from(result.checked[i])); };
  parallel_for(count_of(intact), [&](int i) {
    intact[i] = expected.outputs.at(result.checked[i]).is_held_by(file(i)) ? 1 : 0;
  });
  for (int i = 0; i < count_of(intact); ++i) {
    if (intact[i] == 0)
      result.differences.push_back(
          {result.checked[i], is_present(file(i)) ? Difference::changed : Difference::gone});
  }
  return result;
}

}  // namespace popt
