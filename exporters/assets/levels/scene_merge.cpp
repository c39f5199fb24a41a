// A scene's edits beside those of level.json and height.png. It is declared with the scene's other imports.
#include "exporters/assets/levels/scene_import.hpp"

namespace popt {
namespace {

/// False if both changed it, each in its own way.
template <class T>
bool merge_value(const T& base, const T& theirs, T& ours) {
  if (ours == base) ours = theirs;
  return theirs == base || ours == theirs;
}

/// What the two edits disagree on, or nothing.
std::string_view merge_thing(const Thing& base, const Thing& theirs, Thing& ours) {
  if (theirs == base) return "";
  if (theirs.type == ThingType::none || ours.type == ThingType::none)
    return merge_value(base, theirs, ours) ? "" : "existence";
  std::string_view clash;
  if (!merge_value(base.position, theirs.position, ours.position)) clash = "position";
  if (!merge_value(base.owner, theirs.owner, ours.owner)) clash = "owner";
  for (const ThingField& field : thing_fields(base)) {
    int value = ours.get(field);
    if (theirs.get(field) == base.get(field)) continue;
    if (ours.type != base.type || !merge_value(base.get(field), theirs.get(field), value)) clash = field.name;
    ours.set(field, value);
  }
  return clash;
}

void merge_heights(const Level& base, Cell roll, SceneEdits& edits, Level& level) {
  std::string first;
  int clashes = 0;
  for_each_cell([&](Cell cell) {
    if (merge_value(base.heights[cell], edits.level.heights[cell], level.heights[cell]) || clashes++ > 0)
      return;
    const Cell shown = (cell + roll).wrapped();
    first =
        fmt::format("cell {}, {}: expected one new height, found {} here and {} in height.png, which is used",
                    shown.x, shown.z, edits.level.heights[cell], level.heights[cell]);
  });
  if (clashes > 0) edits.audit.errors.push_back(fmt::format("{} (cells that clash: {})", first, clashes));
}

/// After all the others, so that no trigger's link changes its meaning.
void add_things(const Level& base, SceneEdits& edits, Level& level) {
  const int most = level.layout == LevelLayout::classic ? Level::classic_slots : limits::level_things;
  int last = 0;
  for (const std::vector<Thing>& things : {base.things(), level.things()})
    last = std::max(last, things.empty() ? 0 : things.back().slot);
  if (last + count_of(edits.added) > most) {
    edits.audit.errors.push_back(
        fmt::format("expected at most {} slots, found that {} new things do not fit, and are left out", most,
                    last + count_of(edits.added) - most));
  }
  for (Thing thing : edits.added) {
    if (last == most) break;
    thing.slot = ++last;
    while (count_of(level.slots) < last) level.slots.push_back({.slot = count_of(level.slots) + 1});
    level.slots[last - 1] = thing;
  }
}

void merge_markers(const LevelHeader& base, const LevelHeader& theirs, SceneEdits& edits, LevelHeader& ours) {
  std::size_t next = 0;  // Scripts name markers by number, so a new one takes none that was in use.
  for (std::size_t i = 0; i < ours.markers.size(); ++i) {
    if (!merge_value(base.markers[i], theirs.markers[i], ours.markers[i]))
      edits.audit.errors.push_back(
          fmt::format("marker {}: expected one new place, found another in level.json, which is used", i));
    if (!is_used(base.markers[i]) && !is_used(ours.markers[i]) && next < edits.added_markers.size())
      ours.markers[i] = edits.added_markers[next++];
  }
  if (next < edits.added_markers.size())
    edits.audit.errors.push_back(fmt::format("expected at most {} markers, found {} more, which are left out",
                                             ours.markers.size(), edits.added_markers.size() - next));
}

}  // namespace

void merge_scene_edits(const Level& base, Cell roll, SceneEdits& edits, Level& level) {
  merge_heights(base, roll, edits, level);
  for (const Thing& before : base.things()) {
    Thing gone{.slot = before.slot};
    Thing& ours = before.slot <= count_of(level.slots) ? level.slots[before.slot - 1] : gone;
    if (const std::string_view clash = merge_thing(before, edits.level.slots[before.slot - 1], ours);
        !clash.empty())
      edits.audit.errors.push_back(
          fmt::format("slot {}: expected one edit to its {}, found another in level.json, which is used",
                      before.slot, clash));
  }
  add_things(base, edits, level);
  if (base.header && edits.level.header && level.header)
    merge_markers(*base.header, *edits.level.header, edits, *level.header);
}

}  // namespace popt
