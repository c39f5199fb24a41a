#pragma once

#include "exporters/assets/skies/sky_recipe.hpp"
#include "exporters/pipeline/extract.hpp"
#include "exporters/pipeline/inventory.hpp"
#include "exporters/pipeline/pack.hpp"
#include "exporters/pipeline/verify_report.hpp"
#include "lib/render/frame.hpp"
#include "lib/scene/viewable.hpp"
#include "lib/sky/sky_shot.hpp"

/// The calls that most programs need; docs/library.md shows each. The headers above add `take_inventory`,
/// `extract`, `pack` and `read_manifest`.
///
/// Damage that leaves other work possible comes back as `Problem`s. What is thrown is an `Error` for input
/// that leaves none, a `UsageError` for a wrong request, or a `WriteError`.
namespace popt {

/// A game folder, a mod folder or one file, over the games that it needs. The first of those wins.
Install open_game(const fs::path& path, const std::vector<fs::path>& games = {});

/// The paths that `extract` would write, in order, less the manifest and the gallery's page.
std::vector<std::string> list_outputs(const Install& install, const ExtractOptions& options = {});
/// One of those files, in memory.
Product make_output(const Install& install, const std::string& path, ExtractOptions options = {});

struct ViewRequest {
  ViewShot shot = {};                    ///< Its viewpoint is not used.
  std::optional<WorldPosition> at = {};  ///< Default: where the level starts.
  std::optional<double> heading = {};    ///< Degrees clockwise from +z.
  char theme = 0;                        ///< 0 is the level's own.
  bool bare = false;
  SkyRecipe sky = {};
  bool in_play = false;  ///< A level as play starts, under its fog of war.
  bool people = true;
};

/// A level or a saved game, loaded once for any number of frames. The game must outlive it.
class View {
 public:
  View(Game& game, const GameFile& file, const ViewRequest& request);
  View(const View&) = delete;
  View& operator=(const View&) = delete;

  const Stage& stage() const { return viewable_.stage; }
  /// Another shot under the same sky, from its own viewpoint. It has a panel only if the request had one.
  Rendered frame(const ViewShot& shot) const { return shot.render(world_, sky_.get()); }
  Rendered frame(int number = 0) const { return shot_.render(world_, sky_.get(), number); }

 private:
  Viewable viewable_;
  Theme theme_;
  World world_;
  std::unique_ptr<SkySource> sky_;
  ViewShot shot_;
};

struct RenderResult {
  Picture picture;
  std::set<Problem> problems;  ///< What is missing from the picture, and why.
};

/// `file` is a name such as "levl2001.dat", in any letter case.
RenderResult render_view(const Install& install, std::string_view file, const ViewRequest& request = {});
/// `theme` is 0 for that of the install's files, or else `c`.
RenderResult render_sky(const Install& install, char theme, const SkyRecipe& recipe = {},
                        const SkyShot& shot = {});
void write_png(const fs::path& path, const Picture& picture);

struct VerifyRequest {
  fs::path manifest = {};      ///< To compare with.
  fs::path new_manifest = {};  ///< To write.
  /// If none but `only` is set, the others are the manifest's.
  ExtractOptions options = {};
  bool strict = false;  ///< Warnings count as errors.
};

/// Makes every output of a game or a mod in memory, and checks what the files refer to.
Verification verify(const Install& install, const VerifyRequest& request = {}, const Progress& progress = {});
/// Compares the files of an extraction with its own manifest, or with the request's.
Verification verify(const fs::path& extraction, const VerifyRequest& request = {});

}  // namespace popt
