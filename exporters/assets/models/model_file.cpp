#include "exporters/assets/models/model_file.hpp"

#include "exporters/assets/models/face_cutting.hpp"
#include "exporters/assets/models/model_adder.hpp"
#include "exporters/assets/models/shape_keys.hpp"
#include "exporters/assets/themes/atlas_edit.hpp"
#include "exporters/files/picture_reader.hpp"
#include "formats/table.hpp"
#include "formats/text.hpp"
#include "lib/support/digest.hpp"

namespace popt {
namespace {

int tile_at(double u, double v) {
  return 8 * static_cast<int>(std::min(saturate(v) * 32, 31.0)) +
         static_cast<int>(std::min(saturate(u) * 8, 7.0));
}

int tile_under(const gltf::SceneTriangle& triangle) {
  const auto& [a, b, c] = triangle.corners;
  return tile_at((a.uv[0] + b.uv[0] + c.uv[0]) / 3, (a.uv[1] + b.uv[1] + c.uv[1]) / 3);
}

bool lies_on_one_tile(const gltf::SceneTriangle& triangle) {
  const Rectangle tile = tile_area(tile_under(triangle));
  return triangle.has_uvs && std::ranges::all_of(triangle.corners, [&](auto& corner) {
           return std::abs(corner.uv[0] * atlas_size.width - tile.x - 16) <= 17 &&
                  std::abs(corner.uv[1] * atlas_size.height - tile.y - 16) <= 17;
         });
}

bool has_vertex_colours(const gltf::SceneTriangle& triangle) {
  return std::ranges::any_of(triangle.corners,
                             [](auto& corner) { return std::ranges::min(corner.colour) < 0.99; });
}

/// Names do not survive every tool, so a material counts as the atlas if its faces lie as only they would.
bool keeps_the_atlas(const gltf::SceneMaterial& material, const Image<Rgba>* picture,
                     const std::vector<gltf::SceneTriangle>& triangles) {
  if (picture != nullptr && picture->size() != atlas_size) return false;
  if (slug(material.name).starts_with(gltf::material_prefix)) {
    const bool is_plain =
        slug(material.name).starts_with(fmt::format("{}{}-colour", gltf::material_prefix, face_mode::plain));
    if (picture != nullptr || is_plain) return true;
  }
  const bool is_grey = material.colour[0] == material.colour[1] && material.colour[1] == material.colour[2];
  if (picture == nullptr && (!is_grey || std::ranges::any_of(triangles, has_vertex_colours))) return false;
  return slug(material.name).starts_with(gltf::material_prefix) ||
         std::ranges::all_of(triangles, lies_on_one_tile);
}

}  // namespace

bool is_gltf_name(const std::string& path) {
  return lower_case(path).ends_with(".glb") || lower_case(path).ends_with(".gltf");
}

std::set<int> ModelFile::atlas_tiles() const {
  std::set<int> tiles;
  for (const gltf::SceneTriangle& triangle : scene.triangles) {
    if (triangle.has_uvs) tiles.insert(tile_under(triangle));
  }
  return tiles;
}

ModelFile read_model_file(Workbench& bench, const std::string& path, int morph_keys) {
  const Bytes bytes = bench.read(path, to_bytes);
  std::string digests = digest_of(bytes);
  gltf::Source source(bytes, [&](const std::string& name) {
    Bytes beside = bench.read_beside(path, name);
    digests += digest_of(beside);
    return beside;
  });
  ModelFile file{.scene = gltf::read_scene(source)};
  for (const std::string& part : file.scene.left_out)
    file.warnings.push_back("a model has no place for " + part);
  for (std::string& message : match_shape_keys(file.scene, morph_keys))
    file.warnings.push_back(std::move(message));
  file.own.materials = file.scene.materials;

  std::map<int, std::vector<gltf::SceneTriangle>> by_material;
  for (const gltf::SceneTriangle& triangle : file.scene.triangles)
    by_material[triangle.material_number].push_back(triangle);
  std::set<int> own_materials, atlas_images;
  i64 pixels = 0;
  for (const auto& [number, triangles] : by_material) {
    const gltf::SceneMaterial material = number >= 0 ? file.scene.materials[number] : gltf::SceneMaterial{};
    const auto image = [&] { return source.image_bytes(source.list("images")[material.image]); };
    if (material.image >= 0 && !file.own.pictures.contains(material.image)) {
      pixels += count_of((file.own.pictures[material.image] = parse_picture(image()).to_rgba()).pixels);
      if (pixels > limits::picture_pixels)
        fail("expected at most {} pixels in all its pictures, found more", limits::picture_pixels);
    }
    if (!keeps_the_atlas(material, material.image >= 0 ? &file.own.pictures[material.image] : nullptr,
                         triangles)) {
      own_materials.insert(number);
      if (material.image >= 0 && !std::ranges::all_of(triangles, &gltf::SceneTriangle::has_uvs))
        file.warnings.push_back(
            fmt::format("faces of \"{}\" have no UVs, so they show one pixel of its picture; unwrap them",
                        material.name));
      continue;
    }
    if (material.image >= 0 && atlas_images.insert(material.image).second) file.atlases.push_back(image());
    if (material.image >= 0 && (std::ranges::any_of(triangles, has_vertex_colours) ||
                                material.colour[0] + material.colour[1] + material.colour[2] < 2.97))
      file.warnings.push_back(
          fmt::format("the tint of \"{}\" is left out, because its faces keep the game's atlas; paint the "
                      "picture instead",
                      material.name));
  }
  std::erase_if(file.scene.triangles, [&](const gltf::SceneTriangle& triangle) {
    if (own_materials.contains(triangle.material_number)) file.own.triangles.push_back(triangle);
    return own_materials.contains(triangle.material_number);
  });
  for (gltf::SceneTriangle& back : visible_backs(file.own.triangles, file.own.materials))
    file.own.triangles.push_back(std::move(back));
  file.digest = digest_of(as_bytes(digests));
  return file;
}

}  // namespace popt
