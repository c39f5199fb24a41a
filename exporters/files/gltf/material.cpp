#include "exporters/files/gltf/material.hpp"

namespace popt::gltf {
namespace {

void read_texture(Source& source, const JsonValue& use, SceneMaterial& material) {
  const JsonValue& texture = source.item("textures", use["index"]);
  if (texture.has("source")) {
    source.item("images", texture["source"]);
    material.image = texture["source"].as<int>();
  }
  if (texture.has("sampler")) {
    const JsonValue& sampler = source.item("samplers", texture["sampler"]);
    if (sampler.has("wrapS")) material.wrap[0] = sampler["wrapS"].as<int>();
    if (sampler.has("wrapT")) material.wrap[1] = sampler["wrapT"].as<int>();
  }
  if (use.has("texCoord")) material.uv_set = use["texCoord"].as<u8>();
  const std::optional<JsonValue> transform = extension_of(use, "KHR_texture_transform");
  if (!transform) return;
  if (transform->has("texCoord")) material.uv_set = (*transform)["texCoord"].as<u8>();
  const std::vector<double> offset = numbers_of(*transform, "offset", {0, 0}),
                            scale = numbers_of(*transform, "scale", {1, 1});
  // It turns counter-clockwise as the picture is seen, with v downwards.
  const double turns = number_of(*transform, "rotation", 0) / (2 * pi), c = exact::cos_turns(turns),
               s = exact::sin_turns(turns);
  material.uv_transform = {c * scale[0], s * scale[1], offset[0], -s * scale[0], c * scale[1], offset[1]};
}

}  // namespace

SceneMaterial read_material(Source& source, const JsonValue& json) {
  SceneMaterial material{name_of(json)};
  if (json.has("alphaMode")) material.alpha_mode = json["alphaMode"].text();
  material.alpha_cutoff = number_of(json, "alphaCutoff", material.alpha_cutoff);
  material.unlit = extension_of(json, "KHR_materials_unlit").has_value();
  material.double_sided = json.has("doubleSided") && json["doubleSided"].boolean();
  const auto read_colour = [&](const JsonValue& holder, const std::string& prefix) {
    std::ranges::copy(numbers_of(holder, prefix + "Factor", {1, 1, 1, 1}), material.colour.begin());
    if (holder.has(prefix + "Texture")) read_texture(source, holder[prefix + "Texture"], material);
  };
  if (const auto older = extension_of(json, "KHR_materials_pbrSpecularGlossiness")) {
    read_colour(*older, "diffuse");
  } else if (json.has("pbrMetallicRoughness")) {
    read_colour(json["pbrMetallicRoughness"], "baseColor");
  }
  // A picture that is wired to the emission alone is how many make a surface unlit.
  const std::vector<double> glow = numbers_of(json, "emissiveFactor", {0, 0, 0});
  const bool black = material.colour[0] + material.colour[1] + material.colour[2] == 0;
  if (material.image < 0 && (json.has("emissiveTexture") || (black && glow[0] + glow[1] + glow[2] > 0))) {
    std::ranges::copy(glow, material.colour.begin());
    material.unlit = true;
    if (json.has("emissiveTexture")) read_texture(source, json["emissiveTexture"], material);
  }
  return material;
}

void place_uvs(const SceneMaterial& material, SceneTriangle& triangle) {
  const std::array<double, 6>& m = material.uv_transform;
  for (SceneTriangle::Corner& corner : triangle.corners) {
    const auto [u, v] = corner.uv;
    corner.uv = {m[0] * u + m[1] * v + m[2], m[3] * u + m[4] * v + m[5]};
  }
  const auto [du, dv] = triangle.uv_step;
  triangle.uv_step = {std::abs(m[0] * du) + std::abs(m[1] * dv), std::abs(m[3] * du) + std::abs(m[4] * dv)};
  for (int axis = 0; axis < 2; ++axis) {
    if (material.wrap[axis] == SceneMaterial::clamp) continue;
    const auto& [a, b, c] = triangle.corners;
    const double middle = (a.uv[axis] + b.uv[axis] + c.uv[axis]) / 3,
                 period = middle >= 0 && middle <= 1 ? 0 : std::floor(middle);
    const bool mirrored = material.wrap[axis] == SceneMaterial::mirror && std::fmod(period, 2) != 0;
    for (SceneTriangle::Corner& corner : triangle.corners)
      corner.uv[axis] = mirrored ? 1 - (corner.uv[axis] - period) : corner.uv[axis] - period;
  }
}

}  // namespace popt::gltf
