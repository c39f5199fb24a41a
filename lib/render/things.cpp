#include "lib/render/things.hpp"

#include "lib/render/model_faces.hpp"

namespace popt {

int scaled_sprite_length(const ViewPreset& preset, int length, int bucket, bool is_shaman) {
  if (preset.scaled_sprites == 0) return is_shaman ? preset.shaman_scale * length / 256 : length;
  i64 n = i64{preset.scale} * length * (is_shaman ? 256 : 16) / preset.sprite_scale;
  n -= 14 * n / 16 * std::max(0, bucket - 1791) / 1792;
  return static_cast<int>(
      std::clamp<i64>(is_shaman ? (preset.shaman_scale * n + (n < 0 ? 255 : 0)) >> 16 : n >> 4, -256, 256));
}

ThingDrawer::ThingDrawer(const World& world, const Camera& camera, Moment moment, DrawList& list)
    : world_(world), camera_(camera), moment_(moment), list_(list) {
  for (const Placement& placed : world.stage.placements) {
    models_.emplace(placed.position.cell().index(), &placed);
    occupied_[placed.position.cell()] = 1;
  }
  for (const Thing& thing : world.stage.things) {
    if (thing.type != ThingType::person) continue;
    people_.emplace(thing.position.cell().index(), &thing);
    occupied_[thing.position.cell()] = 1;
  }
}

void ThingDrawer::add_cell(Cell offset) {
  const Cell cell = camera_.viewpoint().at.cell() + offset;
  if (occupied_[cell] == 0) return;
  // Far more than a real frame holds. It bounds the memory of a level that piles up huge models.
  constexpr int most_items = 1 << 20;
  for (auto [it, end] = models_.equal_range(cell.index()); it != end && world_.atlases; ++it) {
    if (count_of(list_.items) > most_items)
      fail("expected at most {} triangles in view, found more", most_items);
    add_model(*it->second, world_.atlases->of(it->second->owner), offset);
  }
  for (auto [it, end] = people_.equal_range(cell.index()); it != end && world_.people != nullptr; ++it) {
    if (const auto figure = standing_figure(*it->second)) add_person(*it->second, *figure, offset);
  }
}

RenderPoint ThingDrawer::origin(WorldPosition position, int height, Cell offset) const {
  const WorldPosition at = camera_.viewpoint().at;
  return {(cell_world_units * offset.x + (position.x & 511) - (at.x & 511)) >> 1, height,
          (cell_world_units * offset.z + (position.z & 511) - (at.z & 511)) >> 1};
}

void ThingDrawer::add_model(const Placement& placed, const Atlas& atlas, Cell offset) {
  const Model& model = *placed.model;
  const RenderPoint base = origin(placed.position, placed.height, offset);
  const int morph_frame = moment_.tick * (Morph::frames_per_second / ticks_per_second);
  std::vector<RenderPoint> points;
  std::vector<ProjectedPoint> projected;
  for (const ModelPoint& point :
       placed.pose != nullptr ? placed.pose->points : world_.stage.bank->points_at(model, morph_frame)) {
    points.push_back(base + turn_by_heading(model.scaled(point), placed.heading));
    projected.push_back(camera_.project(points.back()));
  }
  const ModelLook look{atlas, world_.ghost, placed.heading, world_.tile_animations, moment_.tick};
  for (const ModelTriangle& triangle : model.triangles(placed.owner)) {
    const auto [a, b, c] = triangle.points;
    const std::array corners{projected[a], projected[b], projected[c]};
    if (!camera_.keeps(corners)) continue;
    const int darkening = moment_.fog ? std::max(0, corners[0].view.z + 3328) / 256 : 0;
    list_.items.push_back(model_face(triangle, look, {points[a], points[b], points[c]}, corners, darkening));
    list_.items.back().bucket = triangle_bucket(corners[0].view.z + corners[1].view.z + corners[2].view.z,
                                                -(model.record.depth_bias + triangle.face->depth_bias));
  }
}

void ThingDrawer::add_person(const Thing& thing, const Figure& figure, Cell offset) {
  const RenderPoint base = origin(thing.position, world_.stage.terrain.height_at(thing.position), offset);
  const ProjectedPoint feet = camera_.project(base);
  const Size screen = camera_.size();
  if (feet.too_near || feet.x < -screen.width || feet.x > 2 * screen.width || feet.y > 2 * screen.height)
    return;
  const int bucket = sprite_bucket(feet.view.z);
  const auto pixels = [&](int length) {
    return camera_.magnify(
        scaled_sprite_length(camera_.preset(), length, bucket, thing.model == models::shaman));
  };
  // Levels store no heading for people. Their slot staggers them, so that a crowd does not sway as one.
  const int direction = view_direction(camera_.viewpoint().heading, {}),
            frame = moment_.tick / figure.ticks_a_frame + thing.slot;
  for (const People::Layers layer : {People::body, People::shadow}) {
    const bool is_shadow = layer == People::shadow;
    if (is_shadow && world_.ghost == nullptr) continue;
    AnchoredSprite drawn = world_.people->compose(figure, direction, frame, layer);
    if (drawn.sprite.empty()) continue;
    const int left = feet.x - pixels(drawn.anchor_x), top = feet.y - pixels(drawn.anchor_y);
    DrawItem item{is_shadow ? sprite_bucket(feet.view.z, -192) : bucket,
                  is_shadow ? Surface::shadow : Surface::sprite};
    item.triangle.corners = {
        {{left, top}, {left + pixels(drawn.sprite.width), top + pixels(drawn.sprite.height)}}};
    item.triangle.blend = is_shadow ? world_.ghost : nullptr;
    item.points.fill(base);
    // People in the same pose share their pixels.
    const auto known = std::find(list_.sprites.begin(), list_.sprites.end(), drawn.sprite);
    item.sprite =
        known != list_.sprites.end() ? &*known : &list_.sprites.emplace_back(std::move(drawn.sprite));
    list_.items.push_back(item);
  }
}

}  // namespace popt
