#pragma once

#include <optional>

#include "formats/asheron/region.hpp"
#include "lib/support/maths.hpp"

/// The keyframed sky of Asheron's Call at one moment. Vectors here have its axes: X east, Y north, Z up.
namespace popt {

struct GameDate {
  i64 year = 0;
  int day = 0;
  double time = 0;  ///< Of day, from 0 up to 1.
};
GameDate date_at(const Calendar& calendar, double game_seconds);
/// The client picks a day's group by a hash of its date.
int day_group_on(const Calendar& calendar, GameDate date, int group_count);

struct DayState {
  struct Fog {
    double start = 0, end = 0;  ///< Metres.
    Rgb colour;
  };
  struct Object {
    u32 model = 0;  ///< 0 while it is hidden.
    double arc = 0, heading = 0, luminosity = 0, diffuse = 1, translucency = 0;
    std::array<double, 2> scroll{};
    u32 properties = 0;
  };

  Vec3 sun{0.5, 0, 0.8};  ///< Towards the light; its length is the brightness.
  Rgb sun_colour{255, 255, 255}, ambient_colour{255, 255, 255};
  double ambient_level = 0.3;
  std::optional<Fog> fog;
  std::vector<Object> objects;

  Colour terrain_ambient() const { return to_colour(ambient_colour) * ambient_level; }
  Colour mesh_ambient() const { return to_colour(ambient_colour) * (ambient_level + 0.2 * length(sun)); }
};

DayState evaluate_day(const DayGroup& group, double time);

/// Turns a sky object's point by its heading, then lifts east towards the zenith by its arc. Degrees.
Vec3 orient_sky_object(Vec3 point, double heading, double arc);

/// Between these axes and the skies' own, either way.
inline Vec3 swap_up_axis(Vec3 v) { return {v.x, v.z, v.y}; }

/// A day of this project's own keyframes, with no objects.
Region built_in_region();

}  // namespace popt
