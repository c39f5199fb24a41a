#include "lib/render/things.hpp"

#include "lib/render/model_faces.hpp"
#include "lib/scene/sprites.hpp"

namespace popt {

int scaled_sprite_length(const ViewPreset& preset, int length, int bucket, bool is_shaman) {
  if (preset.scaled_sprites == 0) return is_shaman ? preset.shaman_scale * length / 256 : length;
  i64 n = i64{preset.scale} * length * (is_shaman ? 256 : 16) / preset.sprite_scale;
  n -= 14 * n / 16 * std::max(0, bucket - 1791) / 1792;
  return static_cast<int>(
      std::clamp<i64>(is_shaman ? (preset.shaman_scale * n + (n < 0 ? 255 : 0)) >> 16 : n >> 4, -256, 256));
}

ThingDrawer::ThingDrawer(const World& world, const Camera& camera, Moment moment, DrawList& list)
    : world_(world),
      camera_(camera),
      moment_(moment),
      list_(list),
      shades_(moment.sun.value_or(world.stage.sun) == GameSun{}
                  ? shade_table()
                  : shade_table(moment.sun.value_or(world.stage.sun))) {
  for (const Placement& placed : world.stage.placements) {
    models_.emplace(placed.position.cell().index(), &placed);
    occupied_[placed.position.cell()] = 1;
  }
  for (const PlacedPerson& person : world.stage.all_people()) {
    people_.emplace(person.position.cell().index(), person);
    occupied_[person.position.cell()] = 1;
  }
  for (const PlacedSprite& sprite : world.stage.sprites) {
    sprites_.emplace(sprite.position.cell().index(), &sprite);
    occupied_[sprite.position.cell()] = 1;
  }
}

void ThingDrawer::add_cell(Cell offset) {
  const Cell cell = camera_.viewpoint().at.cell() + offset;
  if (occupied_[cell] == 0 || world_.stage.hidden[cell] != 0) return;
  // Far more than a real frame holds. It bounds the memory of a level that piles up huge models.
  constexpr int most_items = 1 << 20;
  for (auto [it, end] = models_.equal_range(cell.index()); it != end && world_.atlases; ++it) {
    if (count_of(list_.items) > most_items)
      fail("expected at most {} triangles in view, found more", most_items);
    add_model(*it->second, world_.atlases->of(it->second->owner), offset);
  }
  for (auto [it, end] = people_.equal_range(cell.index()); it != end && world_.people != nullptr; ++it)
    add_person(it->second, offset);
  for (auto [it, end] = sprites_.equal_range(cell.index()); it != end; ++it) add_sprite(*it->second, offset);
}

RenderPoint ThingDrawer::origin(WorldPosition position, int height, Cell offset) const {
  const WorldPosition at = camera_.viewpoint().at;
  return {(cell_world_units * offset.x + (position.x & 511) - (at.x & 511)) >> 1, height,
          (cell_world_units * offset.z + (position.z & 511) - (at.z & 511)) >> 1};
}

void ThingDrawer::add_model(const Placement& placed, const Atlas& atlas, Cell offset) {
  const Model& model = *placed.model;
  const RenderPoint base = origin(placed.position, placed.height, offset);
  Model scaler{.record = model.record};
  scaler.record.scale = placed.scale.value_or(model.record.scale);
  const int morph_frame = placed.morph_frame + moment_.tick * (Morph::frames_per_second / ticks_per_second);
  std::vector<RenderPoint> points;
  std::vector<ProjectedPoint> projected;
  for (const ModelPoint& point :
       placed.pose != nullptr ? placed.pose->points : world_.stage.bank->points_at(model, morph_frame)) {
    points.push_back(base + turn_by_heading(scaler.scaled(point), placed.heading));
    projected.push_back(camera_.project(points.back()));
  }
  const ModelLook look{atlas,        world_.ghost, placed.heading, world_.tile_animations,
                       moment_.tick, shades_,      points};
  const bool two_sided = model.has_stages && placed.stage < finished_stage;
  for (const ModelTriangle& triangle : model.triangles(placed.owner, placed.stage)) {
    const auto [a, b, c] = triangle.points;
    const std::array corners{projected[a], projected[b], projected[c]};
    if (!camera_.keeps(corners) && !(two_sided && camera_.keeps({corners[0], corners[2], corners[1]})))
      continue;
    const int darkening = moment_.fog ? std::max(0, corners[0].view.z + 3328) / 256 : 0;
    list_.items.push_back(model_face(triangle, look, {points[a], points[b], points[c]}, corners, darkening));
    list_.items.back().bucket = triangle_bucket(corners[0].view.z + corners[1].view.z + corners[2].view.z,
                                                -(model.record.depth_bias + triangle.face->depth_bias));
  }
}

void ThingDrawer::put(Sprite sprite, RenderPoint base, Rectangle place, Blend blend, bool is_shaman) {
  const ProjectedPoint point = camera_.project(base);
  const Size screen = camera_.size();
  if (sprite.empty() || point.too_near || point.x < -screen.width || point.x > 2 * screen.width ||
      point.y > 2 * screen.height)
    return;
  const IndexImage* table = blend == Blend::solid    ? nullptr
                            : blend == Blend::tinted ? world_.alpha_table
                                                     : world_.ghost;
  if (blend == Blend::shadow && table == nullptr) return;
  const int bucket = sprite_bucket(point.view.z);
  const auto pixels = [&](int length) {
    return camera_.magnify(scaled_sprite_length(camera_.preset(), length, bucket, is_shaman));
  };
  const int left = point.x - pixels(-place.x), top = point.y - pixels(-place.y);
  DrawItem item{blend == Blend::shadow ? sprite_bucket(point.view.z, -192) : bucket,
                table == nullptr         ? Surface::sprite
                : blend == Blend::tinted ? Surface::flame
                                         : Surface::shadow};
  item.triangle.corners = {{{left, top}, {left + pixels(place.width), top + pixels(place.height)}}};
  item.triangle.blend = table;
  item.points.fill(base);
  // Things in the same pose share their pixels.
  const auto known = std::find(list_.sprites.begin(), list_.sprites.end(), sprite);
  item.sprite = known != list_.sprites.end() ? &*known : &list_.sprites.emplace_back(std::move(sprite));
  list_.items.push_back(item);
}

const Sprite& ThingDrawer::sprite_numbered(int number) const {
  static const Sprite none;
  return world_.sprites != nullptr && number >= 0 && number < count_of(*world_.sprites)
             ? (*world_.sprites)[number]
             : none;
}

void ThingDrawer::add_person(const PlacedPerson& person, Cell offset) {
  const RenderPoint base = origin(person.position, person.height, offset);
  const int direction = view_direction(camera_.viewpoint().heading, person.facing),
            frame = moment_.tick / person.figure.ticks_a_frame + person.frame;
  for (const People::Layers layer : {People::body, People::shadow}) {
    AnchoredSprite drawn = world_.people->compose(person.figure, direction, frame, layer);
    const Rectangle place{-drawn.anchor_x, -drawn.anchor_y, drawn.sprite.width, drawn.sprite.height};
    if (layer == People::body) add_marks(person, base, place.height);
    if (layer == People::body || person.has_shadow)
      put(std::move(drawn.sprite), base, place,
          layer == People::shadow ? Blend::shadow
          : person.is_ghosted     ? Blend::ghosted
                                  : Blend::solid,
          person.is_shaman);
  }
}

/// What is submitted first is drawn last.
void ThingDrawer::add_marks(const PlacedPerson& person, RenderPoint base, int tall) {
  const auto over = [&](int number, int top, Blend blend) {
    const Sprite& sprite = sprite_numbered(number);
    put(sprite, base, {-sprite.width / 2, -top, sprite.width, sprite.height}, blend, person.is_shaman);
  };
  constexpr int arrow = 53;
  if (person.is_selected) over(arrow, tall, Blend::solid);
  const int frame = moment_.tick * (Morph::frames_per_second / ticks_per_second);
  if ((person.marks & PlacedPerson::near_death) != 0) over(1489 + frame % 10, 40 * tall / 36, Blend::tinted);
  if ((person.marks & PlacedPerson::bloodlust) != 0) over(1478 + frame % 10, 40 * tall / 36, Blend::tinted);
  if ((person.marks & PlacedPerson::hypnotised) != 0) over(1553 + frame % 11, 40 * tall / 32, Blend::tinted);
  if (person.life >= person.full_life || person.full_life <= 0) return;

  constexpr int width = 6, height = 26, white = 130, inside = 154, lit_edge = 157, dark_edge = 150;
  const int bottom = -24 * tall / 32, filled = (height - 2) * std::max(person.life, 0) / person.full_life;
  put(Sprite(width - 2, filled, white), base, {1 - width / 2, bottom - 1 - filled, width - 2, filled},
      Blend::solid, person.is_shaman);
  Sprite bar(width, height, dark_edge);
  bar.paste(Sprite(width - 1, height - 1, lit_edge), 0, 0);
  bar.paste(Sprite(width - 2, height - 2, inside), 1, 1);
  put(std::move(bar), base, {-width / 2, bottom - height, width, height}, Blend::ghosted, person.is_shaman);
}

void ThingDrawer::add_sprite(const PlacedSprite& placed, Cell offset) {
  constexpr int blot = 22, splash = 1304, splash_frames = 16;
  const int number =
      placed.first + (placed.phase + moment_.tick * (Morph::frames_per_second / ticks_per_second)) %
                         std::max(placed.frames, 1);
  const bool tinted = sprite_kind("hfx0-0.dat", number) == SpriteKind::alpha;
  Sprite sprite = sprite_numbered(number);
  if (tinted && placed.tint != 0)
    sprite = sprite.map(
        [&](i16 value) { return static_cast<i16>(value < 0 ? value : (value + 16 * placed.tint) & 255); });
  const int width = sprite.width * placed.scale.width / 256,
            height = sprite.height * placed.scale.height / 256;
  put(std::move(sprite), origin(placed.position, placed.height, offset),
      {-width / 2, number >= splash && number < splash + splash_frames ? -20 * height / 32 : -height, width,
       height},
      tinted              ? Blend::tinted
      : placed.is_ghosted ? Blend::ghosted
                          : Blend::solid);
  if (!placed.has_shadow) return;
  const Sprite& shadow = sprite_numbered(blot);
  put(shadow, origin(placed.position, world_.stage.terrain.height_at(placed.position), offset),
      {-shadow.width / 2, 2 - shadow.height, shadow.width, shadow.height}, Blend::shadow);
}

}  // namespace popt
