#include "exporters/api/popt.hpp"

#include "exporters/files/png_writer.hpp"
#include "exporters/pipeline/journal.hpp"
#include "exporters/pipeline/upgrade.hpp"
#include "formats/text.hpp"
#include "lib/support/sharing.hpp"

namespace popt {
namespace {

Picture as_shown(Rendered rendered, const Tone& tone) {
  return rendered.is_linear() ? to_picture(tone.apply(rendered.light)) : std::move(rendered.picture);
}

/// The outputs are made as the manifest's were, unless options say otherwise.
ExtractOptions options_to_verify(const ExtractOptions& given, const std::optional<Manifest>& expected) {
  if (!expected) return given;
  const bool overridden =
      given.split ||
      !given.settings({"theme", "bare", "in_play", "center", "tribe", "stage", "scale", "gltf"}).empty();
  ExtractOptions options = overridden ? given : expected->options;
  options.only = given.only.empty() ? expected->options.only : given.only;
  return options;
}

}  // namespace

Install open_game(const fs::path& path, const std::vector<fs::path>& games) {
  InstallPaths paths{{find_in_any_case(path)}};
  for (const fs::path& game : games) paths.games.push_back(find_in_any_case(game));
  return Install(paths);
}

std::vector<std::string> list_outputs(const Install& install, const ExtractOptions& options) {
  std::vector<std::string> paths;
  const Plan plan(install, options);
  for (const Job& job : plan.jobs) {
    for (const Output& output : job) paths.push_back(output.path);
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

Product make_output(const Install& install, const std::string& path, ExtractOptions options) {
  options.only = {path};
  Plan plan(install, std::move(options));
  for (const Job& job : plan.jobs) {
    for (const Output& output : job) {
      if (output.path == path) return output.make(plan.game);
    }
  }
  for (const Problem& problem : plan.game.trace().problems) {
    if (problem.severity == Severity::error) throw FileError(problem.file, problem.message);
  }
  throw UsageError(path + ": expected the path of an output, found none of that name");
}

View::View(Game& game, const GameFile& file, const ViewRequest& request)
    : viewable_(load_viewable(game, file, request.theme,
                              request.bare      ? Staging::bare
                              : request.in_play ? Staging::fogged
                                                : Staging::stored)),
      theme_(game, viewable_.theme, &file),
      world_(load_world(game, viewable_.stage, theme_, !request.shot.planet)),
      sky_(request.shot.planet ? nullptr : request.sky.open(game, [&] { return theme_; })),
      shot_(request.shot) {
  const Viewpoint start = viewable_.stage.start;
  shot_.viewpoint = {request.at.value_or(start.at),
                     request.heading ? angle_from_degrees(*request.heading) : start.heading};
  if (!request.people) world_.people = nullptr;
  if (shot_.framing.panel > 0) load_panel(game, file, theme_, world_);
  warn_of_unused_mods(game);
}

RenderResult render_view(const Install& install, std::string_view file, const ViewRequest& request) {
  const GameFile* found = install.find(lower_case(file));
  if (found == nullptr)
    throw UsageError(fmt::format("{}: expected a level or a saved game, found no file of that name", file));
  Game game(install);
  Picture picture = as_shown(View(game, *found, request).frame(), request.sky.tone());
  return {std::move(picture), game.trace().problems};
}

RenderResult render_sky(const Install& install, char theme, const SkyRecipe& recipe, const SkyShot& shot) {
  Game game(install);
  Tone tone = recipe.tone();
  tone.wraps = shot.projection == SkyProjection::panorama;
  const auto source = recipe.open(game, [&] { return chosen_theme(game, theme); });
  Picture picture = as_shown(shot.render(*source, 0), tone);
  return {std::move(picture), game.trace().problems};
}

void write_png(const fs::path& path, const Picture& picture) {
  write_file(path, encode_png(picture, Compression::fast).bytes);
}

Verification verify(const Install& install, const VerifyRequest& request, const Progress& progress) {
  std::optional<Manifest> expected;
  if (!request.manifest.empty()) expected = read_manifest(request.manifest);
  const Manifest found = survey_game(install, options_to_verify(request.options, expected), progress);
  Verification result = verify_game(found, expected ? &*expected : nullptr);
  if (!request.new_manifest.empty()) write_report(request.new_manifest, encode_manifest(found));
  // A pattern that comes from the manifest was named when that was written.
  if (request.options.only.empty())
    std::erase_if(result.problems,
                  [](const Problem& problem) { return problem.file.starts_with("--only "); });
  // Checks are added too. What they find in unchanged files is said, and fails nothing.
  const bool inputs_changed =
      std::ranges::any_of(result.differences, [](const Difference& d) { return !d.causes.empty(); });
  const std::optional<UpgradeJudge> upgrade =
      expected ? std::optional(UpgradeJudge(found, *expected)) : std::nullopt;
  for (Problem problem : std::exchange(result.problems, {})) {
    if (upgrade && !inputs_changed && upgrade->forgives(problem)) {
      problem.severity = Severity::warning;
    } else if (request.strict) {
      problem.severity = Severity::error;
    }
    result.problems.insert(std::move(problem));
  }
  return result;
}

Verification verify(const fs::path& extraction, const VerifyRequest& request) {
  if (!request.new_manifest.empty())
    throw UsageError("--write-manifest: expected a game or a mod as PATH, found an extraction");
  const FolderLock lock(extraction, FolderLock::reading);
  const Manifest expected =
      request.manifest.empty() ? read_extraction(extraction) : read_manifest(request.manifest);
  Verification result = verify_extraction(extraction, expected, request.options);
  if (request.strict) result.problems = as_errors(result.problems);
  return result;
}

}  // namespace popt
