#include "lib/sky/day_cycle.hpp"

namespace popt {
namespace {

Rgb mix_packed_colours(u32 from, u32 to, double amount) {
  const Rgba a = unpack_argb(from), b = unpack_argb(to);
  const auto channel = [&](int x, int y) {
    return static_cast<u8>(std::clamp(mix<double>(x, y, amount), 0.0, 255.0));
  };
  return {channel(a.r, b.r), channel(a.g, b.g), channel(a.b, b.b)};
}

DayState::Object object_at(const SkyObject& object, double t) {
  DayState::Object state{.model = object.model,
                         .arc = object.begin_angle,
                         .scroll = {object.scroll_u, object.scroll_v},
                         .properties = object.properties};
  if (object.begin_time == object.end_time) return state;
  state.arc = mix<double>(object.begin_angle, object.end_angle,
                          (t - object.begin_time) / (double{object.end_time} - object.begin_time));
  if (t <= object.begin_time || t >= object.end_time) state.model = 0;
  return state;
}

void apply_replacements(const SkyKeyframe& a, const SkyKeyframe& b, double amount,
                        std::vector<DayState::Object>& objects) {
  std::vector<const SkyReplacement*> next(objects.size());
  for (const SkyReplacement& q : b.replacements) {
    if (next.at(q.object) == nullptr) next[q.object] = &q;
  }
  for (const SkyReplacement& p : a.replacements) {
    DayState::Object& object = objects.at(p.object);
    if (p.model != 0) object.model = p.model;
    if (p.rotate != 0) object.heading = p.rotate;
    const SkyReplacement* q = next[p.object];
    if (q == nullptr) continue;
    const auto share = [&](float SkyReplacement::*field) {
      return mix<double>(p.*field, q->*field, amount) / 100;
    };
    if (p.luminosity > 0 && q->luminosity > 0) object.luminosity = share(&SkyReplacement::luminosity);
    if (p.max_bright > 0 && q->max_bright > 0) object.diffuse = share(&SkyReplacement::max_bright);
    if (p.transparent >= 0 && q->transparent >= 0) object.translucency = share(&SkyReplacement::transparent);
  }
}

}  // namespace

GameDate date_at(const Calendar& calendar, double game_seconds) {
  if (calendar.day_length < 1 || calendar.days_per_year < 1 || calendar.days_per_year > 1 << 20) {
    fail("expected a calendar with days and years, found {} seconds a day and {} days a year",
         calendar.day_length, calendar.days_per_year);
  }
  const double days = std::clamp((game_seconds + calendar.zero_time) / calendar.day_length, 0.0, 1e15);
  const auto whole = static_cast<i64>(days);
  return {calendar.zero_year + whole / calendar.days_per_year,
          static_cast<int>(whole % calendar.days_per_year), days - std::floor(days)};
}

int day_group_on(const Calendar& calendar, GameDate date, int group_count) {
  const u32 hash =
      0x6A42FDB2U * (static_cast<u32>(date.day) + calendar.days_per_year * static_cast<u32>(date.year)) +
      0x8ABE1652U;
  return static_cast<int>(u64{hash} * static_cast<u64>(group_count) >> 32);
}

DayState evaluate_day(const DayGroup& group, double time) {
  // Keyframes are floats, so 0.27 must be rounded like them to fall on the one stored as 0.27.
  const double t = std::min(static_cast<float>(time - std::floor(time)), std::nextafter(1.0F, 0.0F));
  DayState state;
  for (const SkyObject& object : group.objects) state.objects.push_back(object_at(object, t));
  if (group.keyframes.empty()) return state;

  std::size_t index = 0;
  for (std::size_t i = 0; i < group.keyframes.size(); ++i) index = group.keyframes[i].begin <= t ? i : index;
  const bool is_last = index + 1 == group.keyframes.size();
  const SkyKeyframe &a = group.keyframes[index], &b = group.keyframes[is_last ? 0 : index + 1];
  const double span = (is_last ? 1.0 : b.begin) - a.begin, amount = span > 1e-9 ? (t - a.begin) / span : 0;
  const auto mixed = [&](float SkyKeyframe::*field) { return mix<double>(a.*field, b.*field, amount); };

  state.sun = swap_up_axis(direction_at(mixed(&SkyKeyframe::sun_heading), mixed(&SkyKeyframe::sun_pitch))) *
              mixed(&SkyKeyframe::sun_brightness);
  state.sun_colour = mix_packed_colours(a.sun_colour, b.sun_colour, amount);
  state.ambient_colour = mix_packed_colours(a.ambient_colour, b.ambient_colour, amount);
  state.ambient_level = std::max(0.2, mixed(&SkyKeyframe::ambient_brightness));
  if (a.fog_on != 0 && b.fog_on != 0) {
    state.fog = DayState::Fog{mixed(&SkyKeyframe::fog_start), mixed(&SkyKeyframe::fog_end),
                              mix_packed_colours(a.fog_colour, b.fog_colour, amount)};
  }
  apply_replacements(a, b, amount, state.objects);
  return state;
}

Vec3 orient_sky_object(Vec3 point, double heading, double arc) {
  const double h = radians(heading), a = radians(arc), x = point.x * std::cos(h) + point.y * std::sin(h);
  return {x * std::cos(a) - point.z * std::sin(a), point.y * std::cos(h) - point.x * std::sin(h),
          x * std::sin(a) + point.z * std::cos(a)};
}

Region built_in_region() {
  // The light goes once round the compass: it is the sun from 0.22 to 0.78, and the moon for the rest.
  const auto key = [](float time, float brightness, float pitch, u32 light, float ambient, u32 ambient_colour,
                      float fog_end, u32 fog) {
    return SkyKeyframe{time,    brightness,     360 * time,  pitch,   light,
                       ambient, ambient_colour, fog_end / 8, fog_end, fog};
  };
  const DayGroup day{1,
                     "Clear",
                     {},
                     {key(0, 0.3F, 35, 0xA8BCFF, 0.3F, 0x8090E0, 700, 0x101830),
                      key(0.22F, 0.15F, -2, 0xC0A0C0, 0.35F, 0x9888D0, 700, 0x483860),
                      key(0.26F, 0.9F, 6, 0xFFA868, 0.5F, 0xE0B8C0, 900, 0xF8A878),
                      key(0.34F, 0.75F, 30, 0xFFECC8, 0.5F, 0xD8E0FF, 1500, 0xC0D8F0),
                      key(0.5F, 0.65F, 62, 0xFFFAEC, 0.5F, 0xE0ECFF, 1800, 0xB8D8F8),
                      key(0.66F, 0.75F, 30, 0xFFE4B8, 0.5F, 0xE0E0F8, 1500, 0xC8D4E8),
                      key(0.74F, 0.9F, 6, 0xFF8848, 0.5F, 0xE8B0A8, 900, 0xF89058),
                      key(0.78F, 0.15F, -2, 0xD08890, 0.35F, 0xA080C8, 700, 0x583860),
                      key(0.86F, 0.3F, 16, 0xA8BCFF, 0.3F, 0x8090E0, 700, 0x141C38),
                      key(1, 0.3F, 35, 0xA8BCFF, 0.3F, 0x8090E0, 700, 0x101830)}};
  return {.name = "Built in", .groups = {day}};
}

}  // namespace popt
