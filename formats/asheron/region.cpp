#include "formats/asheron/region.hpp"

#include "formats/text.hpp"

namespace popt {
namespace {

/// With `RegionWriter`, it lets `region_fields` state the layout once.
struct RegionReader {
  Reader in;

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  template <class T>
  void field(T& value) {
    in(value);
    if constexpr (std::is_floating_point_v<T>) {
      if (!(value > -1e9 && value < 1e9))
        fail("expected a number of ordinary size before offset {}, found {}", in.offset(), value);
    }
  }
  void field(std::string& text) {
    const u16 length = in.read<u16>();
    text = field_text(in.take(length == 0xFFFF ? in.read<u32>() : length));
    in.take((4 - in.offset() % 4) % 4);
  }
  template <class T>
  void list(std::vector<T>& items, auto each) {
    items.resize(in.checked_count(in.read<u32>(), 4, limits::portal_list_items, "items"));
    for (T& item : items) each(item);
  }
};

struct RegionWriter {
  Writer out;

  template <class... Fields>
  void operator()(Fields&... fields) {
    (field(fields), ...);
  }

  void field(const auto& value) { out(value); }
  void field(const std::string& text) {
    Bytes stored(decode_utf8(text).size() + 1);
    set_field_text(stored, text);
    stored.pop_back();
    out(static_cast<u16>(std::min<std::size_t>(stored.size(), 0xFFFF)));
    if (stored.size() >= 0xFFFF) out(static_cast<u32>(stored.size()));
    out(stored);
    out.bytes.resize((out.bytes.size() + 3) / 4 * 4);
  }
  template <class T>
  void list(std::vector<T>& items, auto each) {
    out(static_cast<u32>(items.size()));
    for (T& item : items) each(item);
  }
};

void region_fields(auto& io, Region& region) {
  u32 id = region_id;
  io(id);
  if (id != region_id)
    fail("expected a Region record, which starts with {:08X}, found {:08X}", region_id, id);
  std::array<u8, 1056> land{};
  Calendar& c = region.calendar;
  io(region.number, region.version, region.name, land, c.zero_time, c.zero_year, c.day_length,
     c.days_per_year, c.year_label);
  io.list(c.hours, [&](Calendar::Hour& hour) { io(hour.begin, hour.is_night, hour.name); });
  io.list(c.weekdays, [&](std::string& name) { io(name); });
  io.list(c.seasons, [&](Calendar::Season& season) { io(season.first_day, season.name); });
  io(region.parts);
  if ((region.parts & Region::has_sky) == 0) return;
  io(region.tick, region.light_tick);
  io.list(region.groups, [&](DayGroup& group) {
    io(group.chance, group.name);
    io.list(group.objects, [&](SkyObject& o) {
      io(o.begin_time, o.end_time, o.begin_angle, o.end_angle, o.scroll_u, o.scroll_v, o.model, o.script,
         o.properties);
    });
    io.list(group.keyframes, [&](SkyKeyframe& k) {
      io(k.begin, k.sun_brightness, k.sun_heading, k.sun_pitch, k.sun_colour, k.ambient_brightness,
         k.ambient_colour, k.fog_start, k.fog_end, k.fog_colour, k.fog_on);
      io.list(k.replacements, [&](SkyReplacement& r) {
        io(r.object, r.model, r.rotate, r.transparent, r.luminosity, r.max_bright);
        if (r.object >= group.objects.size())
          fail("expected a replacement for one of {} objects, found one for number {}", group.objects.size(),
               r.object);
      });
    });
  });
}

}  // namespace

Region parse_region(ByteView bytes) {
  Region region;
  RegionReader reader{Reader(bytes)};
  region_fields(reader, region);
  return region;
}

Bytes encode_region(Region region) {
  RegionWriter writer;
  region_fields(writer, region);
  return writer.out.bytes;
}

}  // namespace popt
