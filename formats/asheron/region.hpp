#pragma once

#include "formats/image.hpp"

/// The calendar and the sky of an Asheron's Call Region record. Axes: X east, Y north, Z up. Metres and
/// degrees.
namespace popt {

constexpr u32 region_id = 0x13000000;

/// From 0xAARRGGBB.
constexpr Rgba unpack_argb(u32 c) {
  return {static_cast<u8>(c >> 16), static_cast<u8>(c >> 8), static_cast<u8>(c), static_cast<u8>(c >> 24)};
}

struct SkyObject {
  float begin_time = 0, end_time = 0, begin_angle = 0, end_angle = 0, scroll_u = 0, scroll_v = 0;
  u32 model = 0, script = 0, properties = 0;
  bool operator==(const SkyObject&) const = default;
};

/// A keyframe's change to one object. The last three are percentages.
struct SkyReplacement {
  u32 object = 0, model = 0;
  float rotate = 0, transparent = -1, luminosity = 0, max_bright = 0;
  bool operator==(const SkyReplacement&) const = default;
};

struct SkyKeyframe {
  float begin = 0, sun_brightness = 0, sun_heading = 0, sun_pitch = 0;
  u32 sun_colour = 0;
  float ambient_brightness = 0;
  u32 ambient_colour = 0;
  float fog_start = 0, fog_end = 0;
  u32 fog_colour = 0, fog_on = 1;
  std::vector<SkyReplacement> replacements = {};
  bool operator==(const SkyKeyframe&) const = default;
};

/// One kind of day.
struct DayGroup {
  float chance = 0;
  std::string name;
  std::vector<SkyObject> objects;
  std::vector<SkyKeyframe> keyframes;
  bool operator==(const DayGroup&) const = default;
};

struct Calendar {
  struct Hour {
    float begin = 0;
    u32 is_night = 0;
    std::string name;
    bool operator==(const Hour&) const = default;
  };
  struct Season {
    u32 first_day = 0;
    std::string name;
    bool operator==(const Season&) const = default;
  };
  double zero_time = 3600;
  u32 zero_year = 10;
  float day_length = 7620;  ///< Seconds.
  u32 days_per_year = 360;
  std::string year_label;
  std::vector<Hour> hours;
  std::vector<std::string> weekdays;
  std::vector<Season> seasons;
  bool operator==(const Calendar&) const = default;
};

struct Region {
  static constexpr u32 has_sky = 0x10;

  u32 number = 1, version = 3;
  std::string name;
  Calendar calendar;
  u32 parts = has_sky;
  double tick = 0, light_tick = 0;
  std::vector<DayGroup> groups;
  bool operator==(const Region&) const = default;
};

Region parse_region(ByteView bytes);
/// The land's part is zeros, and nothing follows the sky.
Bytes encode_region(Region region);

}  // namespace popt
