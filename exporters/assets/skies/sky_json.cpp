#include "exporters/assets/skies/sky_json.hpp"

namespace popt {
namespace {

template <class T, class Convert>
Json list_json(const std::vector<T>& items, Convert convert) {
  Json list = Json::array();
  for (const T& item : items) list.push_back(convert(item));
  return list;
}

Json keyframe_json(const SkyKeyframe& k) {
  return {{"begin", k.begin},
          {"dir_bright", k.sun_brightness},
          {"dir_heading", k.sun_heading},
          {"dir_pitch", k.sun_pitch},
          {"dir_color", k.sun_colour},
          {"amb_bright", k.ambient_brightness},
          {"amb_color", k.ambient_colour},
          {"fog_min", k.fog_start},
          {"fog_max", k.fog_end},
          {"fog_color", k.fog_colour},
          {"fog_on", k.fog_on},
          {"replace", list_json(k.replacements, [](const SkyReplacement& r) -> Json {
             return {{"object", r.object},         {"model", r.model},
                     {"rotate", r.rotate},         {"transparent", r.transparent},
                     {"luminosity", r.luminosity}, {"max_bright", r.max_bright}};
           })}};
}

Json group_json(const DayGroup& group) {
  return {
      {"chance", group.chance},
      {"name", group.name},
      {"objects",
       list_json(group.objects,
                 [](const SkyObject& o) -> Json {
                   return {
                       {"begin_time", o.begin_time}, {"end_time", o.end_time}, {"begin_angle", o.begin_angle},
                       {"end_angle", o.end_angle},   {"tex_u", o.scroll_u},    {"tex_v", o.scroll_v},
                       {"model", o.model},           {"script", o.script},     {"properties", o.properties}};
                 })},
      {"keyframes", list_json(group.keyframes, keyframe_json)}};
}

Json channels_json(const auto& colour) { return {colour.r, colour.g, colour.b}; }

}  // namespace

Json region_json(const Region& region) {
  const Calendar& c = region.calendar;
  const Json time{
      {"zero_time", c.zero_time},
      {"zero_year", c.zero_year},
      {"day_length", c.day_length},
      {"days_per_year", c.days_per_year},
      {"year_label", c.year_label},
      {"hours", list_json(c.hours,
                          [](const Calendar::Hour& h) -> Json {
                            return {{"begin", h.begin}, {"is_night", h.is_night}, {"name", h.name}};
                          })},
      {"weekdays", c.weekdays},
      {"seasons", list_json(c.seasons, [](const Calendar::Season& s) -> Json {
         return {{"first_day", s.first_day}, {"name", s.name}};
       })}};
  return {{"id", region_id},
          {"number", region.number},
          {"version", region.version},
          {"name", region.name},
          {"time", time},
          {"parts", region.parts},
          {"sky",
           {{"tick", region.tick},
            {"light_tick", region.light_tick},
            {"groups", list_json(region.groups, group_json)}}}};
}

Json day_state_json(const DayState& state, int group, double time) {
  const Json light{{"sun", {state.sun.x, state.sun.y, state.sun.z}},
                   {"sun_color", channels_json(state.sun_colour)},
                   {"amb_level", state.ambient_level},
                   {"amb_color", channels_json(state.ambient_colour)},
                   {"terrain_ambient", channels_json(state.terrain_ambient())},
                   {"mesh_ambient", channels_json(state.mesh_ambient())}};
  return {{"group", group},
          {"time", time},
          {"light", light},
          {"fog", state.fog ? Json{{"start", state.fog->start},
                                   {"end", state.fog->end},
                                   {"color", channels_json(state.fog->colour)}}
                            : Json()},
          {"objects", list_json(state.objects, [](const DayState::Object& o) -> Json {
             return {{"model", o.model},     {"arc", o.arc},
                     {"heading", o.heading}, {"luminosity", o.luminosity},
                     {"diffuse", o.diffuse}, {"translucency", o.translucency},
                     {"scroll", o.scroll},   {"properties", o.properties}};
           })}};
}

void set_parameter(const Parameter& parameter, const JsonValue& value) {
  const auto number = [&](const JsonValue& item) { return item.number(parameter.low, parameter.high); };
  if (double* const* single = std::get_if<double*>(&parameter.value)) {
    **single = number(value);
  } else if (value.json().is_array()) {
    const auto items = value.items(3);
    *std::get<Colour*>(parameter.value) = {static_cast<float>(number(items[0])),
                                           static_cast<float>(number(items[1])),
                                           static_cast<float>(number(items[2]))};
  } else {
    *std::get<Colour*>(parameter.value) = Colour::grey(number(value));
  }
}

void read_parameters(const Json& file, std::span<const Parameter> parameters, Vec3& sun) {
  for (const auto& member : JsonValue(file).members()) {
    const JsonValue& value = member.second;
    const auto known = std::find_if(parameters.begin(), parameters.end(),
                                    [&](const Parameter& p) { return p.name == member.first; });
    if (known != parameters.end()) {
      set_parameter(*known, value);
    } else if (member.first == "sun") {
      sun = direction_at(value.items(2)[0].number(-3600, 3600), value.items(2)[1].number(-90, 90));
    } else if (member.first == "sun_direction") {
      const auto axis = [&](int i) { return value.items(3)[i].number(-1e6, 1e6); };
      if (length({axis(0), axis(1), axis(2)}) == 0) value.refuse("a direction");
      sun = normalize({axis(0), axis(1), axis(2)});
    } else if (member.first != "preset") {
      std::string names = "preset, sun, sun_direction";
      for (const Parameter& parameter : parameters) names += fmt::format(", {}", parameter.name);
      fail("expected one of the keys {}, found {}", names, Json(member.first).dump());
    }
  }
}

}  // namespace popt
