#include "exporters/assets/models/model_adder.hpp"

#include "formats/thing.hpp"

namespace popt::gltf {
namespace {

/// Each key has full weight at the start of its stretch, and the last sample closes the loop.
Animation morph_animation(const std::string& name, const Morph& morph) {
  Animation animation{name};
  const std::size_t keys = morph.keys.size();
  int frame = 0;
  for (std::size_t sample = 0; sample <= keys; ++sample) {
    animation.times.push_back(static_cast<float>(frame) / Morph::frames_per_second);
    for (std::size_t target = 0; target < keys; ++target)
      animation.weights.push_back(target == sample % keys ? 1 : 0);
    frame += morph.keys[sample % keys].frames;
  }
  return animation;
}

}  // namespace

void ModelAdder::add(Node node, Variant variant, int parent) {
  if (!variant.model->is_tribal && variant.stage == finished_stage) variant.owner = 0;
  const auto [entry, is_new] =
      meshes_.try_emplace({variant.model->slot, variant.owner, variant.atlas->sheet});
  if (is_new) entry->second = add_mesh(variant);
  node.mesh = entry->second.mesh;
  const int number = document_.add_node(std::move(node), parent);
  if (entry->second.animation >= 0) document_.animations[entry->second.animation].nodes.push_back(number);
}

ModelAdder::Added ModelAdder::add_mesh(const Variant& variant) {
  const Model& model = *variant.model;
  const std::vector<ModelPoint>& points = (variant.pose != nullptr ? *variant.pose : model).points;
  const std::span<const Morph::Key> keys =
      model.morph && variant.pose == nullptr ? model.morph->keys : std::span<const Morph::Key>();
  const double unit = document_.unit * model.record.scale / 65536;
  Mesh mesh{model.is_tribal ? fmt::format("{}-{}", model.name, tribe_name(variant.owner)) : model.name};
  for (const Morph::Key& key : keys)
    mesh.target_names.push_back(
        fmt::format("{}-{}", mesh.target_names.size() + 1, bank_.models[key.slot].name));

  for (const ModelTriangle& triangle : model.triangles(variant.owner, variant.stage)) {
    const int material = material_for(variant, triangle);
    auto primitive = std::find_if(mesh.primitives.begin(), mesh.primitives.end(),
                                  [&](const Primitive& p) { return p.material == material; });
    if (primitive == mesh.primitives.end())
      primitive = mesh.primitives.insert(primitive, {.material = material});
    primitive->targets.resize(keys.size());
    const auto corner = [&](int i) { return to_vec3(points[triangle.points[i]]); };
    const Float3 normal = from_game(normalize(cross(corner(1) - corner(0), corner(2) - corner(0))));
    // Negating z mirrors the model, so the corners are reversed to keep its faces outward.
    for (const int i : {0, 2, 1}) {
      primitive->positions.push_back(from_game(corner(i) * unit));
      primitive->normals.push_back(normal);
      const auto across = [&](int axis, int tile, int tiles) {
        return static_cast<float>((tile + triangle.uvs[i][axis] / double{whole_tile}) / tiles);
      };
      if (triangle.mode != face_mode::plain)
        primitive->uvs.push_back({across(0, triangle.tile & 7, 8), across(1, triangle.tile >> 3, 32)});
      for (std::size_t k = 0; k < keys.size(); ++k) {
        primitive->targets[k].push_back(
            from_game((to_vec3(bank_.models[keys[k].slot].points[triangle.points[i]]) - corner(i)) * unit));
      }
    }
  }
  if (mesh.primitives.empty()) return {};
  const int animation = model.morph && !keys.empty()
                            ? append(document_.animations, morph_animation(mesh.name, *model.morph))
                            : -1;
  return {append(document_.meshes, std::move(mesh)), animation};
}

ModelAdder::Sheet& ModelAdder::sheet_of(const Atlas& atlas) {
  for (Sheet& sheet : sheets_) {
    if (sheet.atlas->sheet == atlas.sheet) return sheet;
  }
  return sheets_.emplace_back(
      Sheet{&atlas, append(document_.images, {stem_ + (sheets_.empty() ? ".png" : "2.png")})});
}

int ModelAdder::material_for(const Variant& variant, const ModelTriangle& triangle) {
  Material material{.name = fmt::format("{}{}", material_prefix, triangle.mode),
                    .unlit = face_mode::is_unlit(triangle.mode),
                    .double_sided = variant.model->has_stages && variant.stage < finished_stage};
  if (triangle.mode == face_mode::plain) {
    material.name += fmt::format("-colour-{}", triangle.tile);
    material.colour = {0.25, 0.25, 0.25, 1};
  } else {
    Sheet& sheet = sheet_of(*variant.atlas);
    sheet.tiles[triangle.tile] = true;
    const bool tinted = variant.atlas->is_tinted(triangle.tile);
    material.image = sheet.image;
    material.alpha_mode = tinted || triangle.mode == face_mode::see_through ? "BLEND" : "MASK";
    material.name += fmt::format("{}{}", tinted ? "-alpha" : "", &sheet == &sheets_.front() ? "" : "-atlas2");
    if (triangle.mode == face_mode::see_through) material.colour[3] = 170.0 / 255;
  }
  const auto [entry, is_new] = materials_.try_emplace(material.name);
  if (is_new) entry->second = append(document_.materials, std::move(material));
  return entry->second;
}

void ModelAdder::finish() {
  for (const Sheet& sheet : sheets_)
    document_.images[sheet.image].picture = sheet.atlas->picture(sheet.tiles);
}

}  // namespace popt::gltf
