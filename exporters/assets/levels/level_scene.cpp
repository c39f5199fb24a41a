#include "exporters/assets/levels/level_scene.hpp"

#include "exporters/assets/levels/ground.hpp"
#include "exporters/assets/levels/level_json.hpp"
#include "exporters/assets/models/model_adder.hpp"
#include "exporters/assets/sprites/sprite_sheet.hpp"
#include "formats/text.hpp"
#include "lib/scene/sprites.hpp"

namespace popt::gltf {
namespace {

/// Turns -Z, which is north, clockwise by `heading` and then tips it down. Degrees.
Quaternion facing(double heading, double down = 0) {
  const double sy = exact::sin_turns(-heading / 720), cy = exact::cos_turns(heading / 720);
  const double sx = exact::sin_turns(-down / 720), cx = exact::cos_turns(down / 720);
  return {cy * sx + 0.0, sy * cx + 0.0, 0.0 - sy * sx, cy * cx + 0.0};
}

Primitive cut_out(const AnchoredSprite& figure, Rectangle place, Size sheet, int material, double unit) {
  const ViewPreset normal;
  const double pixel = unit * normal.depth / (normal.scale / 32.0) / cell_height_units;
  Primitive quad{.material = material, .indices = {0, 2, 1, 1, 2, 3}};
  for (int corner = 0; corner < 4; ++corner) {
    const int x = (corner & 1) * place.width, y = (corner >> 1) * place.height;
    // It stands on its lowest pixel, where the game would draw toes over the ground.
    quad.positions.push_back(from_game({(x - figure.anchor_x) * pixel, (place.height - y) * pixel, 0}));
    quad.normals.push_back({0, 0, 1});
    quad.uvs.push_back({static_cast<float>(place.x + x) / static_cast<float>(sheet.width),
                        static_cast<float>(place.y + y) / static_cast<float>(sheet.height)});
  }
  return quad;
}

class SceneBuilder {
 public:
  SceneBuilder(const Stage& stage, const SceneOptions& options)
      : stage_(stage), options_(options), document_{options.name, options.unit} {
    add_ground(document_, stage.terrain, options.roll);
  }

  void add_models(const Atlases& atlases) {
    ModelAdder adder(document_, *stage_.bank, "level-atlas");
    for (const Placement& placed : stage_.placements) {
      Node node = thing_node(placed.thing, placed.position, placed.height);
      node.rotation = facing(placed.heading.degrees());
      node.extras["object"] = placed.model->slot;
      adder.add(std::move(node),
                {placed.model, &atlases.of(placed.owner), placed.owner, finished_stage, placed.pose},
                group_of(placed.thing));
    }
    adder.finish();
    // glTF has no ambient light. In the middle of the game's view, a face in shade has about 0.6 of its
    // colour.
    constexpr double shaded_light = 0.3;
    for (Material& material : document_.materials) material.glow = material.unlit ? 0 : shaded_light;
  }

  /// Upright cut-outs of the standing sprites, at their size in the normal view and facing the start camera.
  void add_people(const People& people, const Palette& palette) {
    std::map<std::string, int> kinds;
    std::vector<std::pair<const Thing*, int>> placed;
    std::vector<AnchoredSprite> figures;
    SpriteBank sprites;
    for (const Thing& thing : stage_.things) {
      const auto figure = standing_figure(thing);
      if (!figure) continue;
      const std::string_view who = thing_model_name(thing.type, thing.model);
      const std::string name = thing.model == models::wildman
                                   ? std::string(who)
                                   : fmt::format("{}-{}", who, tribe_name(figure->tribe));
      if (!kinds.contains(name)) {
        kinds[name] = append(figures, people.compose(*figure, 0, 0));
        sprites.push_back(figures.back().sprite);
      }
      if (!sprites[kinds[name]].empty()) placed.emplace_back(&thing, kinds[name]);
    }
    if (placed.empty()) return;
    const SheetLayout layout(sprites);
    const int image =
        append(document_.images,
               {"level-people.png", layout.picture(sprites, opaque_colours(palette), spare_index(sprites))});
    const int material =
        append(document_.materials,
               {.name = "people", .image = image, .alpha_mode = "MASK", .unlit = true, .double_sided = true});
    std::vector<int> meshes(figures.size());
    for (const auto& [name, kind] : kinds) {
      if (!sprites[kind].empty())
        meshes[kind] = append(
            document_.meshes,
            {name, {cut_out(figures[kind], layout.places[kind], layout.size, material, options_.unit)}});
    }
    for (const auto& [thing, kind] : placed) {
      Node node = thing_node(*thing, thing->position, stage_.terrain.height_at(thing->position));
      node.mesh = meshes[kind];
      node.rotation = facing(stage_.start.heading.degrees());
      document_.add_node(std::move(node), group_of(*thing));
    }
  }

  /// Upright cut-outs too. The node of a thing stands where its first sprite does.
  void add_sprites(const SpriteBank& bank, const Palette& palette, const IndexImage* alpha_table) {
    std::map<int, int> numbers;  // Their places in `used`.
    SpriteBank used;
    std::map<int, std::vector<const PlacedSprite*>> by_slot;
    for (const PlacedSprite& sprite : stage_.sprites) {
      if (sprite.first >= count_of(bank) || bank[sprite.first].empty()) continue;
      if (numbers.emplace(sprite.first, count_of(used)).second) used.push_back(bank[sprite.first]);
      by_slot[sprite.slot].push_back(&sprite);
    }
    if (used.empty()) return;
    const SheetLayout layout(used);
    popt::Image<Rgba> sheet(layout.size);
    SpriteColours tinted = opaque_colours(palette);
    for (int value = 0; value < 256 && alpha_table != nullptr; ++value)
      tinted[value] = tinted_pixel(static_cast<u8>(value), palette, *alpha_table);
    const auto is_tinted = [](int number) { return sprite_kind("hfx0-0.dat", number) == SpriteKind::alpha; };
    for (const auto& [number, i] : numbers)
      sheet.paste(colour_sprite(used[i], is_tinted(number) ? tinted : opaque_colours(palette)),
                  layout.places[i].x, layout.places[i].y);
    const int image = append(document_.images, {"level-sprites.png", to_picture(sheet)});
    const int solid = append(document_.materials, {.name = std::string(sprites_material),
                                                   .image = image,
                                                   .alpha_mode = "MASK",
                                                   .unlit = true,
                                                   .double_sided = true});
    const int soft = append(document_.materials, {.name = fmt::format("{}-alpha", sprites_material),
                                                  .image = image,
                                                  .alpha_mode = "BLEND",
                                                  .unlit = true,
                                                  .double_sided = true});

    std::map<std::string, int> meshes;
    for (const Thing& thing : stage_.things) {
      if (!by_slot.contains(thing.slot)) continue;
      const PlacedSprite& first = *by_slot[thing.slot][0];
      const int ground = stage_.terrain.height_at(first.position), base = std::max(first.height, ground);
      Mesh mesh{fmt::format("{}-sprite-{}", slug(thing_model_name(thing.type, thing.model)), first.first)};
      if (thing.type == ThingType::effect) mesh.name += fmt::format("-{}", thing.slot);
      for (const PlacedSprite* sprite : by_slot[thing.slot]) {
        const int i = numbers[sprite->first];
        Primitive quad = cut_out({used[i], used[i].width / 2}, layout.places[i], layout.size,
                                 is_tinted(sprite->first) ? soft : solid, options_.unit);
        // Its offset on the map, in the axes of a node that faces the camera. What is soft goes a little
        // behind.
        const int height = std::max(sprite->height, stage_.terrain.height_at(sprite->position));
        const RenderPoint by =
            turn_by_heading({static_cast<i16>(sprite->position.x - first.position.x) / 2, height - base,
                             static_cast<i16>(sprite->position.z - first.position.z) / 2},
                            -stage_.start.heading) +
            RenderPoint{0, 0, is_tinted(sprite->first) ? 4 : 0};
        const Float3 step =
            from_game(to_vec3(std::array{by.x, by.y, by.z}) * (options_.unit / cell_height_units));
        for (Float3& corner : quad.positions)
          corner = {corner[0] + step[0], corner[1] + step[1], corner[2] + step[2]};
        mesh.primitives.push_back(std::move(quad));
      }
      const auto [entry, is_new] = meshes.try_emplace(mesh.name);
      if (is_new) entry->second = append(document_.meshes, std::move(mesh));
      Node node = thing_node(thing, first.position, base);
      node.mesh = entry->second;
      node.rotation = facing(stage_.start.heading.degrees());
      document_.add_node(std::move(node), group_of(thing));
    }
  }

  /// Every thing that has no node yet.
  void add_other_things() {
    for (const Thing& thing : stage_.things) {
      if (added_.contains(thing.slot) || thing.slot == 0) continue;
      const int node = document_.add_node(
          thing_node(thing, thing.position, stage_.terrain.height_at(thing.position)), group_of(thing));
      // On a node of its own, because Blender's export leaves lights out.
      if (thing.is(ThingType::general, models::light))
        document_.add_node(
            {.name = "glow", .translation = from_game({0, options_.unit / 2, 0}), .is_lamp = true}, node);
    }
  }

  void add_markers(const LevelHeader& header) {
    for (int i = 0; i < count_of(header.markers); ++i) {
      if (!is_used(header.markers[i])) continue;
      const WorldPosition position = WorldPosition::centre_of(unpack_cell(header.markers[i]));
      const Cell cell = position.rolled(options_.roll).cell();
      document_.add_node({.name = fmt::format("marker-{}", i),
                          .translation = from_game(point(position, stage_.terrain.height_at(position))),
                          .extras = {{"index", i}, {"x", cell.x}, {"z", cell.z}}},
                         group("markers"));
    }
  }

  Document finish() {
    // The game's sun stands equally far along +x, +y and +z.
    document_.add_node({.name = "sun",
                        .translation = from_game(Vec3{96, 32, 96} * options_.unit),
                        .rotation = facing(225, 35.2644),
                        .is_sun = true});
    // An ordinary camera matches the game's in all but the bend of the ground.
    const ViewPreset normal;
    const double heading = stage_.start.heading.degrees(), down = 360 - Angle{normal.pitch}.degrees();
    const Vec3 eye = point(stage_.start.at, 0) -
                     direction_at(heading, -down) * (options_.unit * normal.depth / cell_height_units);
    document_.add_node({.name = "start-camera",
                        .translation = from_game(eye),
                        .rotation = facing(heading, down),
                        .camera_fov = 2 * exact::atan2(normal.height / 2.0, normal.scale / 32.0)});
    return std::move(document_);
  }

 private:
  Vec3 point(WorldPosition position, int height) const {
    const WorldPosition rolled = position.rolled(options_.roll);
    return Vec3{rolled.x / double{cell_world_units}, height / double{cell_height_units},
                rolled.z / double{cell_world_units}} *
           options_.unit;
  }

  Node thing_node(const Thing& thing, WorldPosition position, int height) {
    // What play adds has no slot.
    if (thing.slot == 0)
      return {.name = fmt::format("site-pillar-{}", ++pillars_),
              .translation = from_game(point(position, height))};
    added_.insert(thing.slot);
    const std::string name = slug(thing_model_name(thing.type, thing.model));
    return {.name = fmt::format("{}-{}", name.empty() ? "thing" : name, thing.slot),
            .translation = from_game(point(position, height)),
            .extras = thing_json(thing.rolled(options_.roll))};
  }

  int group(const std::string& name, int parent = -1) {
    const auto [entry, is_new] = groups_.try_emplace(name);
    if (is_new) entry->second = document_.add_node({name}, parent);
    return entry->second;
  }

  int group_of(const Thing& thing) {
    constexpr std::string_view kinds[] = {"other",    "people",  "buildings", "creatures",
                                          "vehicles", "scenery", "general",   "effects"};
    const int type = static_cast<int>(thing.type);
    const bool unowned = thing.is(ThingType::person, models::wildman) ||
                         (thing.type == ThingType::scenery && thing.model != models::pillar);
    const std::string tribe(tribe_name(unowned ? -1 : thing.tribe()));
    return group(fmt::format("{}-{}", tribe, kinds[type < count_of(kinds) ? type : 0]), group(tribe));
  }

  const Stage& stage_;
  const SceneOptions& options_;
  Document document_;
  std::map<std::string, int> groups_;
  std::set<int> added_;
  int pillars_ = 0;
};

}  // namespace

Document level_scene(Game& game, const Theme& theme, const Level& level, const Stage& stage,
                     const SceneOptions& options) {
  SceneBuilder builder(stage, options);
  if (const auto atlases = load_atlases(game, theme, stage)) builder.add_models(*atlases);
  if (const People* people = load_stage_people(game, stage, theme.near()))
    builder.add_people(*people, theme.palette());
  if (const SpriteBank* sprites = options.sprites ? load_stage_sprites(game, stage, theme.near()) : nullptr)
    builder.add_sprites(*sprites, theme.palette(),
                        theme.optional_table("al0", "flames and smoke are opaque"));
  builder.add_other_things();
  if (options.markers && level.header) builder.add_markers(*level.header);
  return builder.finish();
}

}  // namespace popt::gltf
