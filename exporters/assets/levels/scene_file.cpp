#include "exporters/assets/levels/scene_file.hpp"

#include "exporters/assets/levels/levels.hpp"
#include "exporters/assets/levels/scene_import.hpp"
#include "exporters/files/picture_reader.hpp"
#include "formats/text.hpp"
#include "lib/game/level_files.hpp"

namespace popt {
namespace {

bool is_repainted(const Picture& found, const Picture& exported) {
  if (found == exported) return false;
  return found.size != exported.size ||
         !std::ranges::equal(found.to_rgba().pixels, exported.to_rgba().pixels,
                             [](Rgba a, Rgba b) { return a == b || a.a + b.a == 0; });
}

/// Pictures in files of their own are accounted for as those.
void warn_of_repaints(gltf::Source& source, const SceneOrigin& origin, const Theme& theme, JsonAudit& audit) {
  for (const JsonValue& image : source.list("images")) {
    const std::string name = without_copy_number(gltf::name_of(image));
    const auto exported = std::ranges::find(origin.document.images, name + ".png", &gltf::Image::name);
    if (exported == origin.document.images.end() ||
        (image.has("uri") && !image["uri"].text().starts_with("data:")))
      continue;
    const bool is_land = exported->picture.data.empty();
    const Picture before =
        is_land
            ? to_picture(
                  LandPicture(origin.stage.terrain, theme.land(), full_tile, 0, origin.options.roll).image(),
                  theme.palette())
            : exported->picture;
    if (is_repainted(parse_picture(source.image_bytes(image)), before)) {
      audit.warnings.push_back(
          fmt::format("its picture \"{}\" was changed, but is not packed; edit {} instead", name,
                      is_land ? "the theme's bigfade.png, cliff.png and disp.png"
                              : "the theme's atlas.png or the sprites"));
    }
  }
}

std::string describe_edits(const Level& base, const SceneEdits& edits) {
  int heights = 0, changed = 0, deleted = 0, markers = count_of(edits.added_markers);
  for_each_cell([&](Cell cell) { heights += edits.level.heights[cell] != base.heights[cell] ? 1 : 0; });
  for (const Thing& thing : base.things()) {
    const Thing* now = edits.level.thing(thing.slot);
    deleted += now == nullptr ? 1 : 0;
    changed += now != nullptr && *now != thing ? 1 : 0;
  }
  for (std::size_t i = 0; base.header && edits.level.header && i < base.header->markers.size(); ++i)
    markers += base.header->markers[i] != edits.level.header->markers[i] ? 1 : 0;
  return fmt::format("heights changed: {}; things changed: {}, added: {}, deleted: {}; markers changed: {}",
                     heights, changed, edits.added.size(), deleted, markers);
}

}  // namespace

void import_scene_file(Workbench& bench, const std::string& path, const ExtractOptions& options,
                       const GameFile& file, const Level& base, Level& level) {
  const Bytes bytes = bench.read(path, to_bytes);
  gltf::Source source(bytes, [&](const std::string& name) { return bench.read_beside(path, name); });
  const gltf::Scene scene = gltf::read_scene(source);

  // What the export lacked was said when it was made. Version 0.1.0 had no cut-outs for plants and the like.
  Game game = bench.game.fork();
  const Theme theme(game, level_theme(game, file, base, options.theme), &file);
  const Stage stage = load_stage(game, file, base, staging_of(options));
  const bool has_sprites = std::ranges::any_of(
      scene.materials, [](auto& material) { return material.name.starts_with(gltf::sprites_material); });
  const gltf::SceneOptions shown{file.stem(), options.scale, options.roll(base.heights), !options.bare,
                                 has_sprites};
  const gltf::Document document = gltf::level_scene(game, theme, base, stage, shown);
  for (const Problem& problem : game.trace().problems) {
    if (problem.severity == Severity::error) throw FileError(problem.file, problem.message);
  }
  const SceneOrigin origin{base, stage, document, shown};

  SceneEdits edits{base};
  for (const std::string& part : scene.left_out)
    edits.audit.warnings.push_back("a level has no place for " + part);
  import_ground(scene, origin, edits);
  import_nodes(scene, origin, edits);
  warn_of_repaints(source, origin, theme, edits.audit);
  const bool changed = edits.level != base || !edits.added.empty() || !edits.added_markers.empty();
  merge_scene_edits(base, shown.roll, edits, level);
  for (std::string& message : edits.audit.warnings) bench.warn(path, std::move(message));
  for (std::string& message : edits.audit.errors) bench.refuse(path, std::move(message));
  if (changed) bench.note(path, describe_edits(base, edits));
  bench.settle(path, changed);
}

}  // namespace popt
